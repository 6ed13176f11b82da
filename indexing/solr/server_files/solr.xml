<?xml version="1.0"?>
<solr>
  <int name="maxBooleanClauses">${solr.max.booleanClauses:8192}</int>
  <metrics enabled="false"/>
</solr>
