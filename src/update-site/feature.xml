<?xml version="1.0" encoding="UTF-8"?>
<!-- Saved workflows name this id when they ask for a missing extension, so it must never change. -->
<feature id="org.longmix.features.nodes" label="Longmix: Mixed Models for Longitudinal Data" version="@version@"
         provider-name="Longmix">
  <description>Nodes to specify and fit linear and generalized mixed models for repeated measurements, test their covariance structure, check them, and cross-validate their predictions.</description>
  <copyright>The Longmix contributors. Contains Apache ECharts, under the Apache License 2.0; Mozilla Rhino, under the Mozilla Public License 2.0; and JSVG, under the MIT License.</copyright>
  <license url="https://www.apache.org/licenses/LICENSE-2.0"><![CDATA[@licence@]]></license>

  <requires>
    <import plugin="org.knime.core" version="5.8.0" match="compatible"/>
    <import plugin="org.knime.core.ui" version="5.8.0" match="compatible"/>
  </requires>

  <plugin id="org.longmix.estimation" version="@version@" unpack="false"/>
  <plugin id="org.longmix.report" version="@version@" unpack="false"/>
  <plugin id="org.longmix.knime" version="@version@" unpack="false"/>
</feature>
