<?xml version="1.0"?>
<config>
  <luceneMatchVersion>9.12</luceneMatchVersion>
  <schemaFactory class="ClassicIndexSchemaFactory"/>

  <indexConfig>
    <ramBufferSizeMB>96</ramBufferSizeMB>
  </indexConfig>

  <!-- No update log and no automatic commit: the database remembers what Solr has not committed yet. -->
  <updateHandler class="solr.DirectUpdateHandler2"/>

  <!-- With several shards, a rare word then counts the same on each. -->
  <statsCache class="org.apache.solr.search.stats.ExactStatsCache"/>

  <query>
    <maxBooleanClauses>8192</maxBooleanClauses>
    <!-- With half of this, joins seemed to go uncached at a million records and twenty scopes. -->
    <filterCache maxRamMB="512" autowarmCount="0"/>
    <queryResultCache size="512" autowarmCount="0"/>
    <documentCache size="1024"/>
    <cache name="perSegFilter" class="solr.CaffeineCache" size="10" autowarmCount="10" regenerator="solr.NoOpRegenerator"/>
  </query>

  <requestDispatcher>
    <httpCaching never304="true"/>
  </requestDispatcher>

  <!-- These read the index itself, so there is nothing to build. -->
  <searchComponent name="spellcheck" class="solr.SpellCheckComponent">
    <str name="queryAnalyzerFieldType">words</str>
    <lst name="spellchecker">
      <str name="name">title_words</str>
      <str name="field">title_words</str>
      <str name="classname">solr.DirectSolrSpellChecker</str>
      <int name="minPrefix">0</int>
      <int name="minQueryLength">3</int>
      <float name="maxQueryFrequency">0.9</float>
    </lst>
    <lst name="spellchecker">
      <str name="name">name_words</str>
      <str name="field">name_words</str>
      <str name="classname">solr.DirectSolrSpellChecker</str>
      <int name="minPrefix">0</int>
      <int name="minQueryLength">3</int>
      <float name="maxQueryFrequency">0.9</float>
    </lst>
    <lst name="spellchecker">
      <str name="name">subject_words</str>
      <str name="field">subject_words</str>
      <str name="classname">solr.DirectSolrSpellChecker</str>
      <int name="minPrefix">0</int>
      <int name="minQueryLength">3</int>
      <float name="maxQueryFrequency">0.9</float>
    </lst>
    <lst name="spellchecker">
      <str name="name">other_words</str>
      <str name="field">other_words</str>
      <str name="classname">solr.DirectSolrSpellChecker</str>
      <int name="minPrefix">0</int>
      <int name="minQueryLength">3</int>
      <float name="maxQueryFrequency">0.9</float>
    </lst>
  </searchComponent>

  <requestHandler name="/select" class="solr.SearchHandler">
    <lst name="defaults">
      <str name="echoParams">none</str>
      <str name="df">id</str>
    </lst>
    <arr name="last-components">
      <str>spellcheck</str>
    </arr>
  </requestHandler>
</config>
