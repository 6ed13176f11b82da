"""The shipped words of requests, in English and Spanish. The catalogue's own labels are added to them.

Commas part the phrases of a line. One that ends in ? is often part of a title or topic, as "film" is in
"film noir", and so is first looked for in the catalogue.
"""

ASKING = """
    do you have, do you have any, do you carry, have you got, does the library have, is there, are there,
    are there any, looking for, i am looking for, im looking for, i need, i want, i would like, can i get,
    where can i find, show me, find me, search for, please, anything?, something?, any?, some?, good?, best?,
    information?, info, titles, tienen, tiene?, tienes, hay?, busco, estoy buscando, quiero, necesito,
    algo?, informacion?, por favor, nice?, great?, popular?, most popular, populares?
"""
BOOKS = "books, book?, libros, libro?"
ABOUT = "about?, sobre?, acerca de?"
ABOUT_AFTER_A_KIND = "on, regarding"
BY = "by?, written by, escrito por, escritos por, por?"
LATEST = """
    latest, newest, most recent, recent?, new?, ultimo?, ultima?, ultimos?, nuevo?, nuevos?, nuevas?,
    novedades, lo ultimo, lo nuevo, lo mas nuevo, lo mas reciente, mas reciente, mas recientes
"""
NOT = "not, but not, except, excepto, pero no, que no sea, que no sean"
TOPICS = """
    science fiction, ciencia ficcion, true crime, short stories, new york, new mexico, new zealand,
    movie star, movie stars, primera guerra, segunda guerra
"""
"""Never taken apart."""

FILTERS: dict[tuple[str, ...], str] = {
    ("category", "Movies"): "movie, movies, film?, films, video?, videos, pelicula, peliculas",
    ("category", "Audio Books"): """
        audiobook, audiobooks, audio book, audio books, on audio, talking book, talking books, audiolibro,
        audiolibros
    """,
    ("category", "eBook"): "ebook, ebooks, e book, e books, libro electronico, libros electronicos",
    ("category", "Music"): "album?, albums?",
    ("format", "DVD"): "dvd, dvds",
    ("format", "Blu-ray"): "blu ray, blu rays, bluray, blurays",
    ("format", "SoundDisc", "MusicCD", "CompactDisc", "MP3Disc"): "cd, cds, compact disc, compact discs",
    ("format", "SoundDisc", "MP3Disc"): "book on cd, books on cd",
    ("format", "SoundCassette", "Cassette"): "book on tape, books on tape, on tape, cassette, cassettes",
    ("format", "Phonograph"): "vinyl?, lp, lps, vinyl record, vinyl records, vinilo?",
    ("format", "LargePrint"): "large print, large type, big print, letra grande",
    ("format", "GraphicNovel", "Manga", "Comic"): """
        graphic novel, graphic novels, comic?, comics, comic book, comic books, novela grafica,
        novelas graficas, historietas
    """,
    ("format", "Journal", "eMagazine"): "magazine?, magazines, revista?, revistas",
    (
        *("format", "NintendoSwitch", "NintendoSwitch2", "PlayStation3", "PlayStation4", "PlayStation5"),
        *("XboxOne", "XboxSeriesX", "Xbox360", "Wii", "WiiU", "3DS", "NintendoDS", "WindowsGame"),
    ): "video game, video games, videogame, videogames, videojuego, videojuegos",
    ("illustrated", "picture_book"): """
        picture book, picture books, album ilustrado, albumes ilustrados, libros ilustrados
    """,
    ("audience", "children"): """
        for kids, for children, for a child, for toddlers, for preschoolers, for young readers, kids?, kid?,
        childrens?, children?, juvenile?, para ninos, para ninas, infantil?, infantiles
    """,
    ("audience", "teens"): """
        for teens, for teenagers, for young adults, teen?, teens?, ya?, young adult, para jovenes,
        para adolescentes, juvenil?, juveniles?
    """,
    ("audience", "adults"): "for adults, for grown ups, para adultos",
    ("availability", "available"): "available now, on the shelf, available?, disponible?, disponibles?",
    ("fiction", "fiction"): "novels, novel?, fiction?, stories?, novelas, novela?, ficcion?, cuentos?",
    ("fiction", "nonfiction"): """
        nonfiction, non fiction, true story?, true stories, true?, no ficcion
    """,
}
"""By a facet's name and the values of which a work needs one. A format is given by its code."""

LANGUAGES = """
    amh ara arm ben cat chi cze dan dut eng fin fre ger gre guj hat heb hin hun ita jpn khm kor lat nor pan
    per pol por rum rus som spa swa swe tam tgl tha tur ukr urd vie wel yid
"""
