<?xml version="1.0"?>
<!-- indexing/solr/fields.py names these fields for Python, and says what each holds. -->
<schema name="pressmark" version="1.6">
  <uniqueKey>id</uniqueKey>

  <field name="id" type="term" stored="true" required="true"/>
  <field name="_root_" type="term" docValues="true"/>
  <field name="kind" type="term"/>
  <field name="summary" type="term" indexed="false" stored="true"/>

  <!-- A work -->
  <dynamicField name="*_words" type="words" multiValued="true"/>
  <dynamicField name="*_ranking" type="words" multiValued="true" omitNorms="false" omitPositions="true"/>
  <field name="series_places" type="term" multiValued="true" docValues="true"/>
  <dynamicField name="*_terms" type="term" multiValued="true"/>
  <dynamicField name="*_facet" type="term" multiValued="true" docValues="true"/>
  <dynamicField name="*_sort" type="term" indexed="false" docValues="true" sortMissingLast="true"/>
  <dynamicField name="*_numbers" type="number" multiValued="true"/>
  <dynamicField name="*_number" type="number"/>
  <field name="year" type="number" indexed="false" sortMissingLast="true"/>

  <!-- A kind of copy -->
  <field name="record" type="term" docValues="true"/>
  <field name="source" type="term" docValues="true"/>
  <field name="format" type="term" docValues="true"/>
  <field name="format_rule" type="term" docValues="true"/>
  <field name="location" type="term" docValues="true"/>
  <field name="status" type="term" docValues="true"/>
  <field name="collection" type="term" docValues="true"/>
  <field name="item_type" type="term" docValues="true"/>
  <field name="traits" type="term" multiValued="true"/>
  <field name="day_added" type="number"/>

  <fieldType name="term" class="solr.StrField" stored="false" useDocValuesAsStored="false"/>
  <fieldType name="number" class="solr.IntPointField" stored="false" docValues="true" useDocValuesAsStored="false"/>

  <!-- indexing/words.py has already folded and split the text. -->
  <fieldType name="words" class="solr.TextField" stored="false" omitNorms="true" positionIncrementGap="20">
    <analyzer>
      <tokenizer name="whitespace"/>
    </analyzer>
  </fieldType>
</schema>
