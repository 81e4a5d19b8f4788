<?xml version="1.0" encoding="UTF-8"?>
<!-- Makes the feature and the zipped p2 repository. Maven runs it, and sets the properties that it reads. -->
<project default="zip">
  <property name="source" location="${project.build.directory}/source"/>
  <property name="repository" location="${project.build.directory}/repository"/>
  <makeurl property="repository.url" file="${repository}" validate="false"/>
  <makeurl property="category.url" file="category.xml"/>

  <macrodef name="p2">
    <attribute name="application"/>
    <element name="arguments" implicit="true"/>
    <sequential>
      <java jar="${p2.home}/plugins/org.eclipse.equinox.launcher.jar" fork="true" failonerror="true" timeout="600000">
        <jvmarg value="-XX:TieredStopAtLevel=1"/>
        <arg line="-nosplash -consoleLog -application org.eclipse.equinox.p2.publisher.@{application} -compress"/>
        <arg value="-metadataRepository"/>
        <arg value="${repository.url}"/>
        <arguments/>
      </java>
    </sequential>
  </macrodef>

  <!-- Turns the folder of p2's bundles into an Eclipse that can be started. -->
  <target name="configure-p2">
    <pathconvert property="bundles" pathsep=",">
      <fileset dir="${p2.home}/plugins" excludes="org.eclipse.osgi.* *.launcher.jar *.scr.jar *.core.runtime.jar"/>
      <chainedmapper>
        <flattenmapper/>
        <globmapper from="*" to="reference:file:*"/>
      </chainedmapper>
    </pathconvert>
    <delete dir="${p2.home}/configuration"/>
    <echo file="${p2.home}/configuration/config.ini">
osgi.framework=file:plugins/org.eclipse.osgi.jar
osgi.framework.extensions=reference:file:org.eclipse.osgi.compatibility.state.jar
osgi.bundles=reference:file:org.apache.felix.scr.jar@2:start,reference:file:org.eclipse.core.runtime.jar@start,${bundles}
osgi.instance.area=@none
eclipse.p2.data.area=@config.dir/data
    </echo>
  </target>

  <target name="collect">
    <delete dir="${source}"/>
    <!-- Commons Math is not in the feature: p2 takes it only for a KNIME that lacks a suitable one. -->
    <copy todir="${source}/plugins" flatten="true">
      <file file="${nodes.jar}"/>
      <file file="${estimation.jar}"/>
      <file file="${report.jar}"/>
      <file file="${math.jar}"/>
    </copy>
    <loadfile property="licence" srcfile="../../LICENSE" encoding="UTF-8"/>
    <copy file="feature.xml" todir="${source}/features/longmix" encoding="UTF-8">
      <filterset>
        <filter token="version" value="${project.version}"/>
        <filter token="licence" value="${licence}"/>
      </filterset>
    </copy>
  </target>

  <target name="publish" depends="configure-p2,collect">
    <delete dir="${repository}"/>
    <p2 application="FeaturesAndBundlesPublisher">
      <arg line="-publishArtifacts -metadataRepositoryName Longmix -artifactRepositoryName Longmix -artifactRepository"/>
      <arg value="${repository.url}"/>
      <arg value="-source"/>
      <arg file="${source}"/>
    </p2>
    <p2 application="CategoryPublisher">
      <arg line="-categoryQualifier org.longmix -categoryDefinition"/>
      <arg value="${category.url}"/>
    </p2>
  </target>

  <target name="zip" depends="publish">
    <delete file="${site.zip}"/>
    <zip destfile="${site.zip}" basedir="${repository}"/>
  </target>
</project>
