"""The shelves that a catalogue starts with. Librarians may change or delete them."""

SHELVES = (
    {
        "name": "new",
        "title": "New in the catalogue",
        "title_es": "Novedades del catálogo",
        "search": "not_added=on_order&not_has=component&not_has=backdated&sort=newest",
        "position": 10,
    },
    {
        "name": "coming-soon",
        "title": "Coming soon",
        "title_es": "Próximamente",
        "search": "added=on_order&sort=newest",
        "position": 20,
    },
)
