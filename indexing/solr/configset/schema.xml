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
  <field name="gist" type="stems" multiValued="true"/>
  <copyField source="title_words" dest="gist"/>
  <copyField source="subject_words" dest="gist"/>
  <copyField source="name_words" dest="gist"/>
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
  <field name="demand" type="number" indexed="false"/>

  <!-- In the small index of meanings, a work has nothing but one of these. -->
  <field name="vector_384" type="bytes_384"/>
  <field name="vector_768" type="bytes_768"/>
  <field name="vector_1024" type="bytes_1024"/>
  <fieldType name="bytes_384" class="solr.DenseVectorField" vectorDimension="384" vectorEncoding="BYTE" similarityFunction="cosine" stored="false"/>
  <fieldType name="bytes_768" class="solr.DenseVectorField" vectorDimension="768" vectorEncoding="BYTE" similarityFunction="cosine" stored="false"/>
  <fieldType name="bytes_1024" class="solr.DenseVectorField" vectorDimension="1024" vectorEncoding="BYTE" similarityFunction="cosine" stored="false"/>

  <fieldType name="term" class="solr.StrField" stored="false" useDocValuesAsStored="false"/>
  <fieldType name="number" class="solr.IntPointField" stored="false" docValues="true" useDocValuesAsStored="false"/>

  <!-- indexing/text/words.py has already folded and split the text. -->
  <fieldType name="words" class="solr.TextField" stored="false" omitNorms="true" positionIncrementGap="20">
    <analyzer>
      <tokenizer name="whitespace"/>
    </analyzer>
  </fieldType>
  <fieldType name="stems" class="solr.TextField" stored="false" omitPositions="true">
    <analyzer>
      <tokenizer name="whitespace"/>
      <filter name="porterStem"/>
    </analyzer>
  </fieldType>
</schema>
