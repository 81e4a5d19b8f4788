<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.longmix</groupId>
    <artifactId>longmix</artifactId>
    <version>1.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>org.longmix.estimation</artifactId>
  <name>Longmix estimation</name>

  <dependencies>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <configuration>
          <bnd><![CDATA[
Bundle-SymbolicName: org.longmix.estimation
Bundle-Version: ${bundle.version}
Bundle-Vendor: Longmix
Export-Package: org.longmix.estimation;-noimport:=true, \
  org.longmix.estimation.(table|spec|findings|fit|inference|predict|model);-noimport:=true, \
  org.longmix.estimation.(diagnostics|compare|means|bootstrap|validation|sensitivity|power|store|guided|explore);-noimport:=true
Import-Package: com.fasterxml.jackson.*;version="[2.15,3)", org.apache.commons.math3.*;version="[3.4,4)", !org.jspecify.*, !java.*, *
-fixupmessages: "private references";is:=error
-noextraheaders: true
          ]]></bnd>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestFile>${project.build.outputDirectory}/META-INF/MANIFEST.MF</manifestFile>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>checks</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>com.github.siom79.japicmp</groupId>
            <artifactId>japicmp-maven-plugin</artifactId>
            <configuration>
              <parameter>
                <!-- Exactly what release 1.0.0 documents as "Not public API". -->
                <excludes>
                  <exclude>org.longmix.estimation.diagnostics.SampleCovariance</exclude>
                  <exclude>org.longmix.estimation.fit.Evidence</exclude>
                  <exclude>org.longmix.estimation.fit.Fit#design()</exclude>
                  <exclude>org.longmix.estimation.fit.Fit#evaluation()</exclude>
                  <exclude>org.longmix.estimation.fit.Fit#informsEveryParameter()</exclude>
                  <exclude>org.longmix.estimation.fit.ModelParameters$Standard</exclude>
                  <exclude>org.longmix.estimation.fit.ModelParameters#ModelParameters(org.longmix.estimation.fit.ModelParameters$Standard,java.util.function.Supplier,java.util.function.Supplier)</exclude>
                  <exclude>org.longmix.estimation.fit.ModelParameters#standard()</exclude>
                  <exclude>org.longmix.estimation.fit.ModelParameters#coding()</exclude>
                  <exclude>org.longmix.estimation.fit.ModelParameters#uncertainty()</exclude>
                  <exclude>org.longmix.estimation.fit.ModelParameters#evidence()</exclude>
                  <exclude>org.longmix.estimation.fit.Uncertainty</exclude>
                  <exclude>org.longmix.estimation.fit.UnitEvidence</exclude>
                  <exclude>org.longmix.estimation.inference.Inference$State</exclude>
                  <exclude>org.longmix.estimation.inference.Inference#restore(org.longmix.estimation.fit.ModelParameters,org.longmix.estimation.inference.Inference$State)</exclude>
                  <exclude>org.longmix.estimation.inference.Inference#state()</exclude>
                  <exclude>org.longmix.estimation.inference.Inference#estimate(double[])</exclude>
                  <exclude>org.longmix.estimation.inference.Tails</exclude>
                  <exclude>org.longmix.estimation.model.MixedModel$Deferred</exclude>
                  <exclude>org.longmix.estimation.model.MixedModel#MixedModel(org.longmix.estimation.fit.ModelParameters,org.longmix.estimation.model.FitSummary,org.longmix.estimation.inference.DfMethod,double,org.longmix.estimation.model.MixedModel$Deferred)</exclude>
                  <exclude>org.longmix.estimation.predict.RowForecast</exclude>
                  <exclude>org.longmix.estimation.table.NumberColumn#shared()</exclude>
                </excludes>
              </parameter>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
