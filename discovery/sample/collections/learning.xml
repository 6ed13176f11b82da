<?xml version="1.0" encoding="UTF-8"?>
<records xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/">
  <oai_dc:dc>
    <recordID>learning-flood</recordID>
    <dc:title>The night of the flood : reading a logbook</dc:title>
    <dc:date>2023</dc:date>
    <dc:description>Pupils set a ferry master’s log beside a newspaper report, and decide which to believe.</dc:description>
    <dc:rights>CC BY 4.0</dc:rights>
    <author><organization><legalName>Three Rivers Schools Service</legalName></organization></author>
    <about><thing><name>Floods</name></thing></about>
    <about><thing><name>Ferries</name></thing></about>
    <inLanguage>en</inLanguage>
    <learningResourceType>Lesson plan</learningResourceType>
    <educationalAudience><educationalRole>Teacher</educationalRole></educationalAudience>
    <learningResource>
      <educationalLevel>Middle school</educationalLevel>
      <educationalAlignment><educationalSubject>History</educationalSubject></educationalAlignment>
      <teaches>Weighing sources</teaches>
    </learningResource>
    <material>
      <name>Lesson plan</name>
      <url>https://example.org/learning/flood.pdf</url>
      <format>application/pdf</format>
      <filesize>798051</filesize>
    </material>
  </oai_dc:dc>
  <oai_dc:dc>
    <recordID>learning-river-speed</recordID>
    <dc:title>How fast is the river?</dc:title>
    <dc:date>2022</dc:date>
    <dc:description>Measure a current with an orange, a tape and a watch, then work out how much water goes by.</dc:description>
    <dc:rights>CC BY-SA 4.0</dc:rights>
    <author><organization><legalName>Three Rivers Schools Service</legalName></organization></author>
    <about><thing><name>Rivers</name></thing></about>
    <about><thing><name>Measurement</name></thing></about>
    <inLanguage>en</inLanguage>
    <learningResourceType>Worksheet</learningResourceType>
    <educationalAudience><educationalRole>Student</educationalRole></educationalAudience>
    <learningResource>
      <educationalLevel>Elementary school</educationalLevel>
      <educationalAlignment><educationalSubject>Mathematics</educationalSubject></educationalAlignment>
      <teaches>Measuring and estimating</teaches>
    </learningResource>
    <material>
      <name>Worksheet</name>
      <url>https://example.org/learning/river-speed.pdf</url>
      <format>application/pdf</format>
      <filesize>834743</filesize>
    </material>
  </oai_dc:dc>
  <oai_dc:dc>
    <recordID>learning-bees</recordID>
    <dc:title>Count the bees</dc:title>
    <dc:date>2024</dc:date>
    <dc:description>A ten-minute survey for a school garden, with pictures that tell bees from hoverflies.</dc:description>
    <dc:rights>CC0 1.0</dc:rights>
    <author><organization><legalName>Three Rivers Schools Service</legalName></organization></author>
    <about><thing><name>Bees</name></thing></about>
    <about><thing><name>Pollination</name></thing></about>
    <inLanguage>en</inLanguage>
    <learningResourceType>Field guide</learningResourceType>
    <educationalAudience><educationalRole>Student</educationalRole></educationalAudience>
    <learningResource>
      <educationalLevel>Elementary school</educationalLevel>
      <educationalAlignment><educationalSubject>Science</educationalSubject></educationalAlignment>
      <teaches>Observing and recording</teaches>
    </learningResource>
    <material>
      <name>Field guide</name>
      <url>https://example.org/learning/bees.pdf</url>
      <format>application/pdf</format>
      <filesize>788878</filesize>
    </material>
  </oai_dc:dc>
  <oai_dc:dc>
    <recordID>learning-historia-familiar</recordID>
    <dc:title>Mi historia familiar : primeros pasos en el archivo</dc:title>
    <dc:date>2021</dc:date>
    <dc:description>Cómo pedir una caja, leer una carta antigua y anotar lo que se encuentra.</dc:description>
    <dc:rights>CC BY-NC 4.0</dc:rights>
    <author><organization><legalName>Three Rivers Schools Service</legalName></organization></author>
    <about><thing><name>Genealogy</name></thing></about>
    <about><thing><name>Archives</name></thing></about>
    <inLanguage>es</inLanguage>
    <learningResourceType>Self-study guide</learningResourceType>
    <educationalAudience><educationalRole>Student</educationalRole></educationalAudience>
    <learningResource>
      <educationalLevel>Adult education</educationalLevel>
      <educationalAlignment><educationalSubject>History</educationalSubject></educationalAlignment>
      <teaches>Using an archive</teaches>
    </learningResource>
    <material>
      <name>Self-study guide</name>
      <url>https://example.org/learning/historia-familiar.pdf</url>
      <format>application/pdf</format>
      <filesize>669629</filesize>
    </material>
  </oai_dc:dc>
</records>
