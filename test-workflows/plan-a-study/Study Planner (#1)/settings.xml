<?xml version="1.0" encoding="UTF-8"?>
<config xmlns="http://www.knime.org/2008/09/XMLConfig" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://www.knime.org/2008/09/XMLConfig http://www.knime.org/XMLConfig_2008_09.xsd" key="settings.xml">
    <entry key="node_file" type="xstring" value="settings.xml"/>
    <config key="flow_stack"/>
    <config key="internal_node_subsettings">
        <entry key="memory_policy" type="xstring" value="CacheSmallInMemory"/>
    </config>
    <config key="model">
        <config key="plan">
            <entry key="groups" type="xint" value="2"/>
            <entry key="times" type="xstring" value="0; 1"/>
            <entry key="kind" type="xstring" value="MEASUREMENT"/>
            <entry key="spread" type="xdouble" value="1.0"/>
            <entry key="controlProbability" type="xdouble" value="0.3"/>
            <entry key="controlCount" type="xdouble" value="2.0"/>
            <entry key="tested" type="xstring" value="LAST_VISIT"/>
            <entry key="effect" type="xdouble" value="0.5"/>
            <entry key="correlation" type="xdouble" value="0.0"/>
            <entry key="fading" type="xboolean" value="false"/>
        </config>
        <config key="pilot">
            <entry key="term" type="xstring" value=""/>
            <config key="effects"/>
        </config>
        <entry key="dropoutPercent" type="xstring" value=""/>
        <entry key="powerPercent" type="xdouble" value="80.0"/>
        <entry key="levelPercent" type="xdouble" value="5.0"/>
        <entry key="subjects" type="xstring" value="128"/>
        <entry key="trade" type="xboolean" value="false"/>
        <entry key="visits" type="xstring" value=""/>
        <entry key="replicates" type="xint" value="400"/>
        <entry key="seed" type="xint" value="1"/>
        <config key="view">
            <entry key="showInComponent" type="xboolean" value="false"/>
        </config>
    </config>
    <config key="variables"/>
    <config key="nodeAnnotation">
        <entry key="text" type="xstring" value="Planner"/>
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
    <entry key="state" type="xstring" value="CONFIGURED"/>
    <entry key="factory" type="xstring" value="org.longmix.knime.planner.StudyPlannerNodeFactory"/>
    <entry key="node-name" type="xstring" value="Study Planner"/>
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
        <config key="Pilot model"/>
        <config key="Pilot data"/>
        <config key="Power"/>
        <config key="Subjects or visits"/>
        <config key="False positives"/>
        <config key="Plots"/>
    </config>
    <entry key="name" type="xstring" value="Study Planner"/>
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
    </config>
    <config key="filestores">
        <entry key="file_store_location" type="xstring" isnull="true" value=""/>
        <entry key="file_store_id" type="xstring" isnull="true" value=""/>
    </config>
</config>
