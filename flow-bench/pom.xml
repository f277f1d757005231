<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.flowpack</groupId>
    <artifactId>flowpack</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>flow-bench</artifactId>
  <description>Flowpack beside its peers, in one run.</description>

  <dependencies>
    <dependency>
      <groupId>io.flowpack</groupId>
      <artifactId>flow-io</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.ortools</groupId>
      <artifactId>ortools-java</artifactId>
      <version>9.15.6755</version>
    </dependency>
  </dependencies>

  <properties>
    <!-- Public instances, if they lie beside the checkout; else generated ones are used. -->
    <bench.data>${project.basedir}/../../shared/data</bench.data>
    <bench.cap>60</bench.cap>
    <bench.releases/>
  </properties>

  <profiles>
    <profile>
      <id>run</id>
      <activation>
        <property>
          <name>tables</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <phase>verify</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>${java.home}/bin/java</executable>
                  <workingDirectory>${project.basedir}/..</workingDirectory>
                  <arguments>
                    <argument>-XX:+UseParallelGC</argument>
                    <argument>-Xms4g</argument>
                    <argument>-Xmx4g</argument>
                    <argument>-Dbench.data=${bench.data}</argument>
                    <argument>-Dbench.cap=${bench.cap}</argument>
                    <argument>-Dbench.releases=${bench.releases}</argument>
                    <argument>-classpath</argument>
                    <classpath/>
                    <argument>io.flowpack.bench.Bench</argument>
                    <argument>${tables}</argument>
                  </arguments>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
