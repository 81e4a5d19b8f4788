<?xml version="1.0" encoding="UTF-8"?>
<!-- KNIME's installation dialog lists only features that are in a category. -->
<site>
  <feature id="org.longmix.features.nodes">
    <category name="longmix"/>
  </feature>
  <category-def name="longmix" label="Longmix">
    <description>Mixed models for longitudinal data</description>
  </category-def>
</site>
