"""The formats in order of precedence, each with the clues that name it. The highest candidate wins."""

from indexing.formats.clues import Carrier338, Coded007, Fallback, Fixed008, Words
from indexing.formats.phrases import BLU_RAY, ULTRA_HD, pattern, phrase

Clue = Words | Fixed008 | Coded007 | Carrier338 | Fallback

SYSTEM = "250$a 538$a 753$a"
PUBLISHER = "260$b 264$b"
SUBJECT = "650$a 655$a"

NAMES_A_PLAYER = f"245$h 250$a {PUBLISHER} 538$a {SUBJECT}"

COMICS = pattern(
    "a genre of comics or manga",
    r"(?<!about\s)\b(?:comics|manga|manhwa|manhua)\b(?=\W*$| \()",
    literal=False,
)
LARGE_PRINT_PREFIX = pattern("a call number that starts with LP", r"^L\.?P\.? (?=[A-Z])", literal=False)
THESIS = pattern("thesis", r"^\W*thesis\b|\bthesis\s*\(m\.?\s?a\.?\)", key="thesis")
ANY_DEGREE = pattern("a degree", r"\S.*", literal=False)

# fmt: off
FORMAT_RULES: dict[str, tuple[Clue, ...]] = {
    "WonderBook":        (Words("250$a 300* 500$a", "Wonderbook"),),
    "PlayawayLaunchpad": (Words("250$a 500$a 710$a", "Playaway Launchpad"),),
    "PlayawayView":      (Words(f"{NAMES_A_PLAYER} 500$a 710$a", "Playaway View"),),
    "Playaway":          (Words(NAMES_A_PLAYER, "Playaway"),
                          Words("710$a", "Playaway Digital Audio", "Findaway World")),
    "VoxBook":           (Words("250$a 300* 500$a", "VOX book"), Words("250$a", "VOX edition", "VOX ed")),
    "GoReader":          (Words(f"250$a {PUBLISHER}", "Go Reader"),),
    "BookClubKit":       (Words("245$a$h$k 250$a", "book club kit", "bookclub kit"),),
    "Kit":               (Coded007("o*"),),
    "ArchivalMaterials": (Words("590$a", "archival material"),),
    "Thesis":            (Words("502$a", THESIS), Words("502$b", ANY_DEGREE)),
    "Braille":           (Words("245$h 300*", "braille"), Fixed008(23, "f", leader="at"), Coded007("f*")),
    "SeedPacket":        (Words("690$a", "seed packet", "seed library"),),
    "VerticalFile":      (Words("500$a 538$a", "vertical file"),),

    "XboxOne":           (Words(SYSTEM, "Xbox One"),),
    "XboxSeriesX":       (Words(SYSTEM, "Xbox Series X"),),
    "Kinect":            (Words(SYSTEM, "Kinect sensor"),),
    "Xbox360":           (Words(SYSTEM, "Xbox 360", "Xbox360"),),
    "PlayStationVita":   (Words(SYSTEM, "PlayStation Vita"),),
    "PlayStation5":      (Words(SYSTEM, "PlayStation 5", "PlayStation5", "PS5"),),
    "PlayStation4":      (Words(SYSTEM, "PlayStation 4", "PlayStation4", "PS4"),),
    "PlayStation3":      (Words(SYSTEM, "PlayStation 3", "PlayStation3", "PS3"),),
    "PlayStation":       (Words(SYSTEM, phrase("PlayStation", unless_before=("Plus", "Network"))),),
    "NintendoSwitch2":   (Words(SYSTEM, "Nintendo Switch 2"),),
    "NintendoSwitch":    (Words(SYSTEM, "Nintendo Switch"),),
    "WiiU":              (Words(SYSTEM, "Wii U"),),
    "Wii":               (Words(SYSTEM, "Wii"),),
    "GameCube":          (Words(SYSTEM, "GameCube", "Game Cube"),),
    "3DS":               (Words(SYSTEM, "Nintendo 3DS"),),
    "NintendoDS":        (Words(SYSTEM, "Nintendo DS"),),
    "Xbox":              (Words(SYSTEM, phrase("Xbox", unless_before=("Live",))),),
    "WindowsGame":       (Words(SYSTEM, "DirectX", leader="m"),),

    "PhysicalObject":    (Words("300*", "hotspot", "hot spot"),),
    "LargePrint":        (Words(f"245$h$k$p 250$a 300* 340$n {SUBJECT}", "large print", "large type"),
                          Words("250$a 300* 340$n", "giant print", "lg. print", "lrg. print"),
                          Words("250$a", "letra grande", "gros caractères", "Großdruck"),
                          Words("092$a 099$a 942$k", LARGE_PRINT_PREFIX, "large print", leader="a"),
                          Fixed008(23, "d"), Coded007("tb")),
    "GraphicNovel":      (Words(SUBJECT, "graphic novel"), Words("655$a", COMICS),
                          Words("655$a", "webcomic", "graphic memoir", "yonkoma", "manhwa"),
                          Words("650$a$v 655$a", "comic books, strips, etc")),
    "BoardBook":         (Words(f"250$a 500$a {SUBJECT}", "board book"), Words("500$a", "board pages")),

    "Phonograph":        (Coded007("sd/a sd/b sd/c sd/d sd/e"),),
    "SoundCassette":     (Words("300*", "sound cassette", "audiocassette", "audio cassette"),
                          Coded007("ss"), Carrier338("audiocassette")),
    "Cassette":          (Words("245$h", "sound recording cassette"),),
    "SoundDisc":         (Words("300*", "sound disc", "audio disc"),
                          Coded007("sd/z sd"), Carrier338("audio disc")),
    "CompactDisc":       (Words("300*", "compact disc"), Coded007("sd/f")),
    "TapeRecording":     (Coded007("sd/k sd/l sd/m sd/n sd/o sd/p sd/r st"),),

    "4KUltraBlu-Ray":    (Words("250$a 300* 347$b 538$a", ULTRA_HD, "Ultra HD Blu-ray"),),
    "Blu-ray":           (Words("245$h 300* 347$a$b 538$a", BLU_RAY),),
    "DVD":               (Words("245$h 300* 347$b 538$a", "DVD"),),
    "LaserDisc":         (Words("245$h 250$a 300* 347$b 538$a", "LaserDisc", "laser disc", "laservision",
                                leader="g"),),
    "VideoDisc":         (Words("300*", "videodisc", "video disc"), Coded007("vd"), Carrier338("videodisc")),
    "VideoCassette":     (Words("300*", "videocassette", "video cassette"), Words("245$h", "VHS"),
                          Coded007("vf mf"), Carrier338("videocassette")),
    "VideoCartridge":    (Coded007("vc"),),
    "VideoReel":         (Coded007("vr"),),
    "Filmstrip":         (Coded007("gc gd gf go mr"), Fallback("245$h 300$a", "filmstrip", leader="g")),
    "MotionPicture":     (Coded007("mz m*"),),
    "Video":             (Coded007("vz v*"), Fallback("245$h", "videorecording", "video", leader="a ")),

    "MusicRecording":    (),
    "SoundRecording":    (Words("245$k$p", "sound recording-cassette"), Coded007("sz s*"),
                          Fallback("245$h", "sound recording", leader="a ")),

    "CDROM":             (Words("300* 347$b 538$a", "CD-ROM", "DVD-ROM"),
                          Coded007("cm co"), Carrier338("computer disc")),
    "Software":          (Words("300*", "computer optical disc"), Coded007("cz cf ch")),
    "ChipCartridge":     (Coded007("cb"),),
    "DiscCartridge":     (Coded007("cc"),),
    "FloppyDisk":        (Coded007("cj"),),
    "TapeCartridge":     (Coded007("ca"),),

    "Microfilm":         (Coded007("h*"), Carrier338("microfilm reel", "microfiche"),
                          Fallback("245$h 300$a", "microform", "microfilm", "microfiche")),
    "MusicalScore":      (Coded007("q*"),),
    "Globe":             (Coded007("d*"),),
    "SensorImage":       (Coded007("r*"),),
    "Map":               (Coded007("a*"),),
    "Atlas":             (Coded007("ad"),),
    "Transparency":      (Coded007("gt"),),
    "Slide":             (Coded007("gz g*"), Fallback("245$h 300$a", "slide", leader="g")),
    "Painting":          (Coded007("ke"),),
    "Chart":             (Coded007("kn"),),
    "Collage":           (Coded007("kc"),),
    "Drawing":           (Coded007("kd kl"),),
    "FlashCard":         (Coded007("ko"),),
    "Photonegative":     (Coded007("kg"),),
    "Print":             (Coded007("kf kj"),),
    "Photo":             (Coded007("kz k*"),),

    "Electronic":        (),
    "MixedMaterials":    (),
    "Manuscript":        (),
    "Newspaper":         (),
    "Journal":           (),
    "Serial":            (),
    "Book":              (),
}
# fmt: on

PRECEDENCE = tuple(FORMAT_RULES)


def formats_between(first: str, last: str) -> frozenset[str]:
    return frozenset(PRECEDENCE[PRECEDENCE.index(first) : PRECEDENCE.index(last) + 1])


GAMES = formats_between("XboxOne", "WindowsGame")
SOUND_CARRIERS = formats_between("Phonograph", "TapeRecording")
MOVING_IMAGES = formats_between("4KUltraBlu-Ray", "Video")
