<?xml version="1.0" encoding="UTF-8"?>
<config xmlns="http://www.knime.org/2008/09/XMLConfig" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://www.knime.org/2008/09/XMLConfig http://www.knime.org/XMLConfig_2008_09.xsd" key="settings.xml">
    <entry key="node_file" type="xstring" value="settings.xml"/>
    <config key="flow_stack"/>
    <config key="internal_node_subsettings">
        <entry key="memory_policy" type="xstring" value="CacheSmallInMemory"/>
    </config>
    <config key="model">
        <config key="estimation">
            <entry key="method" type="xstring" value="REML"/>
            <entry key="algorithm" type="xstring" value="NEWTON_RAPHSON"/>
            <entry key="maxIterations" type="xint" value="0"/>
            <entry key="quadraturePoints" type="xint" value="0"/>
        </config>
        <config key="inference">
            <entry key="degreesOfFreedom" type="xstring" value="SATTERTHWAITE"/>
            <config key="confidence">
                <entry key="percent" type="xdouble" value="95.0"/>
            </config>
        </config>
        <entry key="profileIntervals" type="xboolean" value="false"/>
        <config key="startingValues"/>
        <config key="subjects">
            <entry key="leftOut" type="xboolean" value="false"/>
        </config>
        <config key="view">
            <entry key="showInComponent" type="xboolean" value="false"/>
        </config>
    </config>
    <config key="nodeAnnotation">
        <entry key="text" type="xstring" value="Fit"/>
        <entry key="contentType" type="xstring" value="text/plain"/>
        <entry key="bgcolor" type="xint" value="16777215"/>
        <entry key="x-coordinate" type="xint" value="0"/>
        <entry key="y-coordinate" type="xint" value="0"/>
        <entry key="width" type="xint" value="0"/>
        <entry key="height" type="xint" value="0"/>
        <entry key="alignment" type="xstring" value="CENTER"/>
        <entry key="borderSize" type="xint" value="0"/>
        <entry key="borderColor" type="xint" value="0"/>
        <entry key="defFontSize" type="xint" value="-1"/>
        <entry key="annotation-version" type="xint" value="20230412"/>
        <config key="styles"/>
    </config>
    <entry key="customDescription" type="xstring" isnull="true" value=""/>
    <entry key="state" type="xstring" value="IDLE"/>
    <entry key="factory" type="xstring" value="org.longmix.knime.learner.LearnerNodeFactory"/>
    <entry key="node-name" type="xstring" value="Mixed Model Learner"/>
    <entry key="node-bundle-name" type="xstring" value="Longmix nodes"/>
    <entry key="node-bundle-symbolic-name" type="xstring" value="org.longmix.knime"/>
    <entry key="node-bundle-vendor" type="xstring" value="Longmix"/>
    <entry key="node-bundle-version" type="xstring" value="1.1.0.qualifier"/>
    <entry key="node-feature-name" type="xstring" value="Longmix: Mixed Models for Longitudinal Data"/>
    <entry key="node-feature-symbolic-name" type="xstring" value="org.longmix.features.nodes.feature.group"/>
    <entry key="node-feature-vendor" type="xstring" value="Longmix"/>
    <entry key="node-feature-version" type="xstring" value="1.1.0"/>
    <config key="factory_settings"/>
    <config key="node_creation_config">
        <config key="Specification"/>
        <config key="Data"/>
        <config key="Model"/>
        <config key="Fixed effects"/>
        <config key="Term tests"/>
        <config key="Covariance parameters"/>
        <config key="Fit statistics"/>
        <config key="Subject effects"/>
        <config key="Rows"/>
        <config key="Plots"/>
    </config>
    <entry key="name" type="xstring" value="Mixed Model Learner"/>
    <entry key="hasContent" type="xboolean" value="false"/>
    <entry key="isInactive" type="xboolean" value="false"/>
    <config key="ports">
        <config key="port_1">
            <entry key="index" type="xint" value="1"/>
            <entry key="port_dir_location" type="xstring" isnull="true" value=""/>
        </config>
        <config key="port_2">
            <entry key="index" type="xint" value="2"/>
            <entry key="port_dir_location" type="xstring" isnull="true" value=""/>
        </config>
        <config key="port_3">
            <entry key="index" type="xint" value="3"/>
            <entry key="port_dir_location" type="xstring" isnull="true" value=""/>
        </config>
        <config key="port_4">
            <entry key="index" type="xint" value="4"/>
            <entry key="port_dir_location" type="xstring" isnull="true" value=""/>
        </config>
        <config key="port_5">
            <entry key="index" type="xint" value="5"/>
            <entry key="port_dir_location" type="xstring" isnull="true" value=""/>
        </config>
        <config key="port_6">
            <entry key="index" type="xint" value="6"/>
            <entry key="port_dir_location" type="xstring" isnull="true" value=""/>
        </config>
        <config key="port_7">
            <entry key="index" type="xint" value="7"/>
            <entry key="port_dir_location" type="xstring" isnull="true" value=""/>
        </config>
    </config>
    <config key="filestores">
        <entry key="file_store_location" type="xstring" isnull="true" value=""/>
        <entry key="file_store_id" type="xstring" isnull="true" value=""/>
    </config>
</config>
