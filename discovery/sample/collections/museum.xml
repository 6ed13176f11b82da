<?xml version="1.0" encoding="UTF-8"?>
<lidoWrap xmlns="http://www.lido-schema.org" xmlns:gml="http://www.opengis.net/gml">
  <lido>
    <lidoRecID type="local">museum-1963.4</lidoRecID>
    <descriptiveMetadata xml:lang="en">
      <objectClassificationWrap>
        <objectWorkTypeWrap><objectWorkType><term>Bell</term></objectWorkType></objectWorkTypeWrap>
      </objectClassificationWrap>
      <objectIdentificationWrap>
        <titleWrap><titleSet><appellationValue>Ship’s bell of the ferry Heron</appellationValue></titleSet></titleWrap>
        <inscriptionsWrap><inscriptions><inscriptionTranscription>HERON 1902</inscriptionTranscription></inscriptions></inscriptionsWrap>
        <repositoryWrap><repositorySet>
          <repositoryName><legalBodyName><appellationValue>Three Rivers Museum</appellationValue></legalBodyName></repositoryName>
          <workID>1963.4</workID>
        </repositorySet></repositoryWrap>
        <objectDescriptionWrap><objectDescriptionSet>
          <descriptiveNoteValue>Rung twice before each crossing, and without pause in fog. The lip is chipped.</descriptiveNoteValue>
        </objectDescriptionSet></objectDescriptionWrap>
        <objectMeasurementsWrap><objectMeasurementsSet>
          <displayObjectMeasurements>Height 31 cm, diameter 28 cm</displayObjectMeasurements>
        </objectMeasurementsSet></objectMeasurementsWrap>
      </objectIdentificationWrap>
      <eventWrap>
        <eventSet><event>
          <eventType><term>Production</term></eventType>
          <eventActor><actorInRole>
            <actor type="corporation"><nameActorSet><appellationValue>Quayside Foundry</appellationValue></nameActorSet></actor>
            <roleActor><term>manufacturer</term></roleActor>
          </actorInRole></eventActor>
          <eventDate><displayDate>1902</displayDate></eventDate>
          <eventPlace><displayPlace>Quayside</displayPlace><place><gml><gml:Point><gml:pos>40.015 -105.27</gml:pos></gml:Point></gml></place></eventPlace>
          <eventMethod><term>Casting</term></eventMethod>
          <eventMaterialsTech><displayMaterialsTech>Bronze</displayMaterialsTech></eventMaterialsTech>
        </event></eventSet>
        <eventSet><event>
          <eventType><term>Use</term></eventType>
          <eventDate><displayDate>1902-1931</displayDate></eventDate>
        </event></eventSet>
        <eventSet><event>
          <eventType><term>Exhibition</term></eventType>
          <eventName><appellationValue>Crossing the River</appellationValue></eventName>
        </event></eventSet>
      </eventWrap>
      <objectRelationWrap>
        <subjectWrap><subjectSet><subject>
          <subjectConcept><term>Ferries</term></subjectConcept>
          <subjectConcept><term>Bells</term></subjectConcept>
        </subject></subjectSet></subjectWrap>
        <relatedWorksWrap><relatedWorkSet>
          <relatedWork><displayObject>River trade</displayObject></relatedWork>
          <relatedWorkRelType><term>part of collection</term></relatedWorkRelType>
        </relatedWorkSet></relatedWorksWrap>
      </objectRelationWrap>
    </descriptiveMetadata>
  </lido>
  <lido>
    <lidoRecID type="local">museum-1963.7</lidoRecID>
    <descriptiveMetadata xml:lang="en">
      <objectClassificationWrap>
        <objectWorkTypeWrap><objectWorkType><term>Ticket punch</term></objectWorkType></objectWorkTypeWrap>
      </objectClassificationWrap>
      <objectIdentificationWrap>
        <titleWrap><titleSet><appellationValue>Ferry ticket punch</appellationValue></titleSet></titleWrap>
        <repositoryWrap><repositorySet>
          <repositoryName><legalBodyName><appellationValue>Three Rivers Museum</appellationValue></legalBodyName></repositoryName>
          <workID>1963.7</workID>
        </repositorySet></repositoryWrap>
        <objectDescriptionWrap><objectDescriptionSet>
          <descriptiveNoteValue>It cuts a star, so that a ticket could not be used for a second crossing.</descriptiveNoteValue>
        </objectDescriptionSet></objectDescriptionWrap>
        <objectMeasurementsWrap><objectMeasurementsSet>
          <displayObjectMeasurements>Length 12 cm</displayObjectMeasurements>
        </objectMeasurementsSet></objectMeasurementsWrap>
      </objectIdentificationWrap>
      <eventWrap>
        <eventSet><event>
          <eventType><term>Production</term></eventType>
          <eventDate><displayDate>1930s</displayDate></eventDate>
          <eventMaterialsTech><displayMaterialsTech>Steel</displayMaterialsTech></eventMaterialsTech>
        </event></eventSet>
        <eventSet><event>
          <eventType><term>Use</term></eventType>
          <eventDate><displayDate>1935-1962</displayDate></eventDate>
        </event></eventSet>
        <eventSet><event>
          <eventType><term>Exhibition</term></eventType>
          <eventName><appellationValue>Crossing the River</appellationValue></eventName>
        </event></eventSet>
      </eventWrap>
      <objectRelationWrap>
        <subjectWrap><subjectSet><subject>
          <subjectConcept><term>Ferries</term></subjectConcept>
          <subjectConcept><term>Tickets</term></subjectConcept>
        </subject></subjectSet></subjectWrap>
        <relatedWorksWrap><relatedWorkSet>
          <relatedWork><displayObject>River trade</displayObject></relatedWork>
          <relatedWorkRelType><term>part of collection</term></relatedWorkRelType>
        </relatedWorkSet></relatedWorksWrap>
      </objectRelationWrap>
    </descriptiveMetadata>
  </lido>
  <lido>
    <lidoRecID type="local">museum-1978.21</lidoRecID>
    <descriptiveMetadata xml:lang="en">
      <objectClassificationWrap>
        <objectWorkTypeWrap><objectWorkType><term>Painting</term></objectWorkType></objectWorkTypeWrap>
      </objectClassificationWrap>
      <objectIdentificationWrap>
        <titleWrap><titleSet><appellationValue>Evening at the north landing</appellationValue></titleSet></titleWrap>
        <repositoryWrap><repositorySet>
          <repositoryName><legalBodyName><appellationValue>Three Rivers Museum</appellationValue></legalBodyName></repositoryName>
          <workID>1978.21</workID>
        </repositorySet></repositoryWrap>
        <objectDescriptionWrap><objectDescriptionSet>
          <descriptiveNoteValue>The ferry comes in under a yellow sky. The members of the club each painted a part.</descriptiveNoteValue>
        </objectDescriptionSet></objectDescriptionWrap>
        <objectMeasurementsWrap><objectMeasurementsSet>
          <displayObjectMeasurements>46 x 61 cm</displayObjectMeasurements>
        </objectMeasurementsSet></objectMeasurementsWrap>
      </objectIdentificationWrap>
      <eventWrap>
        <eventSet><event>
          <eventType><term>Production</term></eventType>
          <eventActor><actorInRole>
            <actor type="corporation"><nameActorSet><appellationValue>Alder Sketching Club</appellationValue></nameActorSet></actor>
            <roleActor><term>artist</term></roleActor>
          </actorInRole></eventActor>
          <eventDate><displayDate>1924</displayDate></eventDate>
          <eventPlace><displayPlace>North Landing</displayPlace><place><gml><gml:Point><gml:pos>40.022 -105.281</gml:pos></gml:Point></gml></place></eventPlace>
          <eventMaterialsTech><displayMaterialsTech>Oil paint</displayMaterialsTech></eventMaterialsTech>
          <eventMaterialsTech><displayMaterialsTech>Canvas</displayMaterialsTech></eventMaterialsTech>
        </event></eventSet>
        <eventSet><event>
          <eventType><term>Exhibition</term></eventType>
          <eventName><appellationValue>Crossing the River</appellationValue></eventName>
        </event></eventSet>
      </eventWrap>
      <objectRelationWrap>
        <subjectWrap><subjectSet><subject>
          <subjectConcept><term>Rivers</term></subjectConcept>
          <subjectConcept><term>Ferries</term></subjectConcept>
        </subject></subjectSet></subjectWrap>
        <relatedWorksWrap><relatedWorkSet>
          <relatedWork><displayObject>Pictures of the town</displayObject></relatedWork>
          <relatedWorkRelType><term>part of collection</term></relatedWorkRelType>
        </relatedWorkSet></relatedWorksWrap>
      </objectRelationWrap>
    </descriptiveMetadata>
  </lido>
  <lido>
    <lidoRecID type="local">museum-1985.2</lidoRecID>
    <descriptiveMetadata xml:lang="en">
      <objectClassificationWrap>
        <objectWorkTypeWrap><objectWorkType><term>Photograph</term></objectWorkType></objectWorkTypeWrap>
      </objectClassificationWrap>
      <objectIdentificationWrap>
        <titleWrap><titleSet><appellationValue>Main Street under water</appellationValue></titleSet></titleWrap>
        <repositoryWrap><repositorySet>
          <repositoryName><legalBodyName><appellationValue>Three Rivers Museum</appellationValue></legalBodyName></repositoryName>
          <workID>1985.2</workID>
        </repositorySet></repositoryWrap>
        <objectDescriptionWrap><objectDescriptionSet>
          <descriptiveNoteValue>A rowing boat passes the library steps on the morning after the flood.</descriptiveNoteValue>
        </objectDescriptionSet></objectDescriptionWrap>
        <objectMeasurementsWrap><objectMeasurementsSet>
          <displayObjectMeasurements>12 x 17 cm</displayObjectMeasurements>
        </objectMeasurementsSet></objectMeasurementsWrap>
      </objectIdentificationWrap>
      <eventWrap>
        <eventSet><event>
          <eventType><term>Production</term></eventType>
          <eventActor><actorInRole>
            <actor type="corporation"><nameActorSet><appellationValue>Bridge Street Studio</appellationValue></nameActorSet></actor>
            <roleActor><term>photographer</term></roleActor>
          </actorInRole></eventActor>
          <eventDate><displayDate>1927</displayDate></eventDate>
          <eventPlace><displayPlace>Main Street</displayPlace><place><gml><gml:Point><gml:pos>40.018 -105.278</gml:pos></gml:Point></gml></place></eventPlace>
          <eventMethod><term>Gelatin silver print</term></eventMethod>
          <eventMaterialsTech><displayMaterialsTech>Paper</displayMaterialsTech></eventMaterialsTech>
        </event></eventSet>
      </eventWrap>
      <objectRelationWrap>
        <subjectWrap><subjectSet><subject>
          <subjectConcept><term>Floods</term></subjectConcept>
          <subjectConcept><term>Streets</term></subjectConcept>
        </subject></subjectSet></subjectWrap>
        <relatedWorksWrap><relatedWorkSet>
          <relatedWork><displayObject>Pictures of the town</displayObject></relatedWork>
          <relatedWorkRelType><term>part of collection</term></relatedWorkRelType>
        </relatedWorkSet></relatedWorksWrap>
      </objectRelationWrap>
    </descriptiveMetadata>
  </lido>
  <lido>
    <lidoRecID type="local">museum-1991.15</lidoRecID>
    <descriptiveMetadata xml:lang="en">
      <objectClassificationWrap>
        <objectWorkTypeWrap><objectWorkType><term>Quilt</term></objectWorkType></objectWorkTypeWrap>
      </objectClassificationWrap>
      <objectIdentificationWrap>
        <titleWrap><titleSet><appellationValue>Flying geese quilt</appellationValue></titleSet></titleWrap>
        <repositoryWrap><repositorySet>
          <repositoryName><legalBodyName><appellationValue>Three Rivers Museum</appellationValue></legalBodyName></repositoryName>
          <workID>1991.15</workID>
        </repositorySet></repositoryWrap>
        <objectDescriptionWrap><objectDescriptionSet>
          <descriptiveNoteValue>Pieced from shirts and flour sacks, and raffled to pay for the town’s first library shelves.</descriptiveNoteValue>
        </objectDescriptionSet></objectDescriptionWrap>
        <objectMeasurementsWrap><objectMeasurementsSet>
          <displayObjectMeasurements>198 x 172 cm</displayObjectMeasurements>
        </objectMeasurementsSet></objectMeasurementsWrap>
      </objectIdentificationWrap>
      <eventWrap>
        <eventSet><event>
          <eventType><term>Production</term></eventType>
          <eventActor><actorInRole>
            <actor type="corporation"><nameActorSet><appellationValue>Hill Road Sewing Circle</appellationValue></nameActorSet></actor>
            <roleActor><term>maker</term></roleActor>
          </actorInRole></eventActor>
          <culture><term>American</term></culture>
          <eventDate><displayDate>c. 1895</displayDate></eventDate>
          <eventMethod><term>Patchwork</term></eventMethod>
          <eventMaterialsTech><displayMaterialsTech>Cotton</displayMaterialsTech></eventMaterialsTech>
          <eventMaterialsTech><displayMaterialsTech>Wool</displayMaterialsTech></eventMaterialsTech>
        </event></eventSet>
      </eventWrap>
      <objectRelationWrap>
        <subjectWrap><subjectSet><subject>
          <subjectConcept><term>Quilts</term></subjectConcept>
          <subjectConcept><term>Libraries</term></subjectConcept>
        </subject></subjectSet></subjectWrap>
        <relatedWorksWrap><relatedWorkSet>
          <relatedWork><displayObject>Home and work</displayObject></relatedWork>
          <relatedWorkRelType><term>part of collection</term></relatedWorkRelType>
        </relatedWorkSet></relatedWorksWrap>
      </objectRelationWrap>
    </descriptiveMetadata>
  </lido>
  <lido>
    <lidoRecID type="local">museum-2009.33</lidoRecID>
    <descriptiveMetadata xml:lang="en">
      <objectClassificationWrap>
        <objectWorkTypeWrap><objectWorkType><term>Spear point</term></objectWorkType></objectWorkTypeWrap>
      </objectClassificationWrap>
      <objectIdentificationWrap>
        <titleWrap><titleSet><appellationValue>Stone spear point</appellationValue></titleSet></titleWrap>
        <repositoryWrap><repositorySet>
          <repositoryName><legalBodyName><appellationValue>Three Rivers Museum</appellationValue></legalBodyName></repositoryName>
          <workID>2009.33</workID>
        </repositorySet></repositoryWrap>
        <objectDescriptionWrap><objectDescriptionSet>
          <descriptiveNoteValue>Flaked on both faces, and sharpened more than once. It came to light when the bridge was widened.</descriptiveNoteValue>
        </objectDescriptionSet></objectDescriptionWrap>
        <objectMeasurementsWrap><objectMeasurementsSet>
          <displayObjectMeasurements>Length 7 cm</displayObjectMeasurements>
        </objectMeasurementsSet></objectMeasurementsWrap>
      </objectIdentificationWrap>
      <eventWrap>
        <eventSet><event>
          <eventType><term>Production</term></eventType>
          <culture><term>Archaic</term></culture>
          <eventDate><displayDate>c. 3000-1000 BCE</displayDate></eventDate>
          <eventMethod><term>Knapping</term></eventMethod>
          <eventMaterialsTech><displayMaterialsTech>Chert</displayMaterialsTech></eventMaterialsTech>
        </event></eventSet>
        <eventSet><event>
          <eventType><term>Finding</term></eventType>
          <eventActor><actorInRole>
            <actor type="corporation"><nameActorSet><appellationValue>Three Rivers Field Club</appellationValue></nameActorSet></actor>
            <roleActor><term>finder</term></roleActor>
          </actorInRole></eventActor>
          <eventDate><displayDate>2009</displayDate></eventDate>
          <eventPlace><displayPlace>Alder Bridge</displayPlace><place><gml><gml:Point><gml:pos>40.02 -105.275</gml:pos></gml:Point></gml></place></eventPlace>
        </event></eventSet>
      </eventWrap>
      <objectRelationWrap>
        <subjectWrap><subjectSet><subject>
          <subjectConcept><term>Stone implements</term></subjectConcept>
          <subjectConcept><term>Hunting</term></subjectConcept>
        </subject></subjectSet></subjectWrap>
        <relatedWorksWrap><relatedWorkSet>
          <relatedWork><displayObject>Archaeology</displayObject></relatedWork>
          <relatedWorkRelType><term>part of collection</term></relatedWorkRelType>
        </relatedWorkSet></relatedWorksWrap>
      </objectRelationWrap>
    </descriptiveMetadata>
  </lido>
</lidoWrap>
