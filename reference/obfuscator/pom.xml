<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>mixcheck</groupId>
  <artifactId>obfuscator</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <description>ProGuard, with which Minecraft was obfuscated.</description>
  <dependencies>
    <dependency><groupId>com.guardsquare</groupId><artifactId>proguard-base</artifactId><version>7.4.2</version></dependency>
  </dependencies>
</project>
