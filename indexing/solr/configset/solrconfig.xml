<?xml version="1.0"?>
<config>
  <luceneMatchVersion>9.12</luceneMatchVersion>
  <schemaFactory class="ClassicIndexSchemaFactory"/>

  <indexConfig>
    <ramBufferSizeMB>96</ramBufferSizeMB>
  </indexConfig>

  <!-- No update log and no automatic commit: the database remembers what Solr has not committed yet. -->
  <updateHandler class="solr.DirectUpdateHandler2"/>

  <query>
    <maxBooleanClauses>8192</maxBooleanClauses>
    <filterCache maxRamMB="256" autowarmCount="0"/>
    <queryResultCache size="512" autowarmCount="0"/>
    <documentCache size="1024"/>
    <cache name="perSegFilter" class="solr.CaffeineCache" size="10" autowarmCount="10" regenerator="solr.NoOpRegenerator"/>
  </query>

  <requestDispatcher>
    <httpCaching never304="true"/>
  </requestDispatcher>

  <requestHandler name="/select" class="solr.SearchHandler">
    <lst name="defaults">
      <str name="echoParams">none</str>
      <str name="df">id</str>
    </lst>
  </requestHandler>
</config>
