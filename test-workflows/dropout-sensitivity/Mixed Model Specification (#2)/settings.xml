<?xml version="1.0" encoding="UTF-8"?>
<config xmlns="http://www.knime.org/2008/09/XMLConfig" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://www.knime.org/2008/09/XMLConfig http://www.knime.org/XMLConfig_2008_09.xsd" key="settings.xml">
    <entry key="node_file" type="xstring" value="settings.xml"/>
    <config key="flow_stack"/>
    <config key="internal_node_subsettings">
        <entry key="memory_policy" type="xstring" value="CacheSmallInMemory"/>
    </config>
    <config key="model">
        <entry key="definition" type="xstring" value="FORMULA"/>
        <entry key="formula" type="xstring" value="score ~ baseline + arm * visit + us(visit | patient)"/>
        <config key="columns">
            <entry key="response" type="xstring" value="score"/>
            <config key="outcome">
                <entry key="kind" type="xstring" value="MEASUREMENT"/>
                <entry key="event" type="xstring" value=""/>
                <entry key="trials" type="xstring" value=""/>
                <entry key="exposure" type="xstring" value=""/>
                <config key="grades">
                    <entry key="array-size" type="xint" value="0"/>
                </config>
            </config>
            <entry key="subject" type="xstring" value="patient"/>
            <entry key="time" type="xstring" value="visit"/>
        </config>
        <config key="average">
            <entry key="trend" type="xstring" value="MEAN_PER_OCCASION"/>
            <entry key="degree" type="xint" value="2"/>
            <entry key="splineDf" type="xint" value="3"/>
            <entry key="knots" type="xstring" value=""/>
            <entry key="period" type="xdouble" value="1.0"/>
            <entry key="harmonics" type="xint" value="1"/>
            <config key="trendDiffersBy">
                <entry key="array-size" type="xint" value="1"/>
                <entry key="0" type="xstring" value="arm"/>
            </config>
            <config key="curve">
                <config key="differing">
                    <entry key="array-size" type="xint" value="0"/>
                </config>
                <config key="predictors"/>
            </config>
            <config key="predictors">
                <entry key="array-size" type="xint" value="0"/>
            </config>
            <entry key="earlier" type="xstring" value="NONE"/>
            <config key="interactions"/>
        </config>
        <config key="variation">
            <entry key="varying" type="xstring" value="LEVEL"/>
            <entry key="ownCurve" type="xstring" value="LEVEL"/>
            <config key="parameters">
                <entry key="array-size" type="xint" value="0"/>
            </config>
            <config key="nestedIn">
                <entry key="array-size" type="xint" value="0"/>
            </config>
            <config key="crossed">
                <entry key="array-size" type="xint" value="0"/>
            </config>
            <config key="crossedSlopes">
                <entry key="array-size" type="xint" value="0"/>
            </config>
            <config key="outerSlopes">
                <entry key="array-size" type="xint" value="0"/>
            </config>
            <config key="outerUnits">
                <entry key="array-size" type="xint" value="0"/>
            </config>
            <entry key="outerCorrelated" type="xboolean" value="true"/>
            <config key="numberedWithin">
                <entry key="array-size" type="xint" value="0"/>
            </config>
            <config key="unitsWithin">
                <entry key="array-size" type="xint" value="0"/>
            </config>
            <config key="otherSlopes">
                <entry key="array-size" type="xint" value="0"/>
            </config>
            <entry key="correlated" type="xboolean" value="true"/>
            <config key="blocks"/>
            <entry key="by" type="xstring" value=""/>
        </config>
        <config key="errors">
            <entry key="structure" type="xstring" value="ind"/>
            <entry key="autoregressiveOrder" type="xint" value="1"/>
            <entry key="movingAverageOrder" type="xint" value="1"/>
            <entry key="by" type="xstring" value=""/>
            <config key="spread">
                <entry key="along" type="xstring" value="NOTHING"/>
                <entry key="column" type="xstring" value=""/>
                <entry key="form" type="xstring" value="POWER"/>
            </config>
        </config>
        <config key="coding">
            <config key="categories">
                <entry key="array-size" type="xint" value="0"/>
            </config>
            <config key="centered">
                <entry key="array-size" type="xint" value="0"/>
            </config>
            <config key="split">
                <entry key="array-size" type="xint" value="0"/>
            </config>
            <config key="fromBaseline">
                <entry key="array-size" type="xint" value="0"/>
            </config>
        </config>
        <config key="data">
            <config key="references"/>
            <config key="occasionOrder">
                <entry key="array-size" type="xint" value="0"/>
            </config>
            <config key="reading">
                <entry key="missingCodes" type="xstring" value=""/>
                <config key="columns"/>
            </config>
            <entry key="weights" type="xstring" value=""/>
        </config>
        <config key="view">
            <entry key="showInComponent" type="xboolean" value="false"/>
        </config>
    </config>
    <config key="variables"/>
    <config key="nodeAnnotation">
        <entry key="text" type="xstring" value="MMRM"/>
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
    <entry key="factory" type="xstring" value="org.longmix.knime.specification.SpecificationNodeFactory"/>
    <entry key="node-name" type="xstring" value="Mixed Model Specification"/>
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
        <config key="Data"/>
        <config key="Specification"/>
        <config key="Plots"/>
    </config>
    <entry key="name" type="xstring" value="Mixed Model Specification"/>
    <entry key="hasContent" type="xboolean" value="false"/>
    <entry key="isInactive" type="xboolean" value="false"/>
    <config key="ports">
        <config key="port_1">
            <entry key="index" type="xint" value="1"/>
            <entry key="port_dir_location" type="xstring" isnull="true" value=""/>
        </config>
    </config>
    <config key="filestores">
        <entry key="file_store_location" type="xstring" isnull="true" value=""/>
        <entry key="file_store_id" type="xstring" isnull="true" value=""/>
    </config>
</config>
