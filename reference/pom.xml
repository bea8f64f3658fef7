<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>mixcheck</groupId>
  <artifactId>reference</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <description>The published Mixin and MixinExtras that Fabric Loader 0.19 ships.</description>
  <properties>
    <mixin.version>0.17.3+mixin.0.8.7</mixin.version>
    <extras.version>0.5.4</extras.version>
    <asm.version>9.9</asm.version>
  </properties>
  <profiles>
    <!-- For repositories that do not serve the versions above. -->
    <profile>
      <id>fallback</id>
      <properties>
        <mixin.version>0.17.0+mixin.0.8.7</mixin.version>
        <extras.version>0.5.0</extras.version>
      </properties>
    </profile>
  </profiles>
  <dependencies>
    <dependency><groupId>net.fabricmc</groupId><artifactId>sponge-mixin</artifactId><version>${mixin.version}</version></dependency>
    <dependency><groupId>io.github.llamalad7</groupId><artifactId>mixinextras-common</artifactId><version>${extras.version}</version></dependency>
    <dependency><groupId>org.ow2.asm</groupId><artifactId>asm</artifactId><version>${asm.version}</version></dependency>
    <dependency><groupId>org.ow2.asm</groupId><artifactId>asm-tree</artifactId><version>${asm.version}</version></dependency>
    <dependency><groupId>org.ow2.asm</groupId><artifactId>asm-analysis</artifactId><version>${asm.version}</version></dependency>
    <dependency><groupId>org.ow2.asm</groupId><artifactId>asm-commons</artifactId><version>${asm.version}</version></dependency>
    <dependency><groupId>org.ow2.asm</groupId><artifactId>asm-util</artifactId><version>${asm.version}</version></dependency>
    <dependency><groupId>com.google.code.gson</groupId><artifactId>gson</artifactId><version>2.11.0</version></dependency>
  </dependencies>
</project>
