"""Words for roles, events and relations in English, Finnish and German, with the term that each means."""

from collections.abc import Mapping

# fmt: off
_ROLES = {
    "actor": "näyttelijä, schauspieler, schauspielerin",
    "architect": "arkkitehti, architekt, architektin",
    "artist": "taiteilija, künstler, künstlerin, painter, taidemaalari, maalari, maler, malerin, sculptor, "
              "kuvanveistäjä, bildhauer, bildhauerin, draughtsman, piirtäjä, zeichner, zeichnerin",
    "author": "kirjoittaja, verfasser, verfasserin, autor, autorin",
    "collector": "kerääjä, keräilijä, sammler, sammlerin",
    "composer": "säveltäjä, komponist, komponistin",
    "creator": "tekijä, arkistonmuodostaja, kokoelmanmuodostaja, urheber, urheberin, bestandsbildner",
    "designer": "suunnittelija, muotoilija, entwerfer, entwerferin, gestalter, gestalterin, designerin",
    "director": "ohjaaja, regisseur, regisseurin",
    "donor": "luovuttaja, lahjoittaja, schenker, schenkerin, stifter, stifterin",
    "editor": "toimittaja, herausgeber, herausgeberin, hrsg",
    "engraver": "kaivertaja, stecher, graveur",
    "finder": "löytäjä, finderin",
    "illustrator": "kuvittaja, illustratorin",
    "interviewee": "haastateltava, informant, interviewter, interviewte",
    "interviewer": "haastattelija, interviewerin",
    "manufacturer": "maker, valmistaja, hersteller, herstellerin",
    "narrator": "lukija, kertoja, erzähler, erzählerin",
    "owner": "omistaja, eigentümer, eigentümerin, besitzer, besitzerin",
    "performer": "esittäjä, interpret, interpretin",
    "photographer": "valokuvaaja, kuvaaja, fotograf, fotografin, photograph",
    "printer": "painaja, kirjapaino, drucker, druckerin",
    "publisher": "kustantaja, julkaisija, verlag, verleger, verlegerin",
    "recipient": "vastaanottaja, empfänger, empfängerin, adressat",
    "subject": "aihe, thema, dargestellte person, förekommer, handlar om, refereras till",
    "translator": "kääntäjä, übersetzer, übersetzerin",
    "user": "käyttäjä, nutzer, nutzerin",
}
_EVENTS = {
    "production": "creation, manufacture, valmistus, tuotanto, kuvaus, herstellung, entstehung, aufnahme",
    "design": "designing, suunnittelu, entwurf, gestaltung",
    "publication": "julkaisu, veröffentlichung",
    "use": "käyttö, gebrauch, nutzung, verwendung",
    "finding": "find, excavation, löytyminen, löytö, fund, ausgrabung",
    "exhibition": "näyttely, ausstellung",
}
_RELATIONS = {
    "collection": "part of collection, is part of, kokoelma, kuuluu kokoelmaan, arkisto, alakokoelma, "
                  "erityiskokoelma, hankintaerä, sammlung, teil von, ist teil von",
    "variant name": "variant, alternative name, varianttinimi, vaihtoehtoinen nimi, vanhentunut nimi, "
                    "namensvariante",
}
# fmt: on

ROLE_TERMS = frozenset(_ROLES)
SHIPPED_ROLES = {
    word: term
    for table in (_ROLES, _EVENTS, _RELATIONS)
    for term, words in table.items()
    for word in words.split(", ")
}


def term_for(word: str, own: Mapping[str, str]) -> str:
    """The standard term for a word, or else the word. `own` holds the librarians' words, which win."""
    word = word.strip(" .,;:").lower()
    return (own.get(word) or SHIPPED_ROLES.get(word, word)).lower()
