"""The words that any phrase may hold: the teeth, the width, and all that says nothing of the shape.

Filler is listed word by word, since a word that nobody foresaw may be the one that makes it another part.
"""

from geomgen.families.phrasing.lengths import SIZE
from geomgen.inputs.words.figures import COUNT, DIAMETER_WORD, NUMBER, WHOLE
from geomgen.inputs.words.rules import DECISIVE, Fate, Rule, any_of, labelled

_TOOTH_COUNT = any_of(
    "number of teeth, no. of teeth, no. teeth, num. teeth, tooth count, teeth count, zahnezahl, zaehnezahl"
)
_TEETH_AFTER = any_of("teeth, tooth, toothed, teeths, tth, zahne, zahnen, zaehne, zaehnen, zahn, t")
TEETH = (
    *labelled("teeth", WHOLE, before=rf"{_TOOTH_COUNT}|z|(?:n|teeth|t)(?= ?[=:])|t(?=[0-9])", after=_TEETH_AFTER),
    Rule(rf"(?P<teeth>{WHOLE})z"),
    *labelled("teeth", WHOLE, before="teeth|zahne|zaehne|t", after="z", cost=DECISIVE),  # the less usual way round
)

WIDTH = labelled(
    "width",
    SIZE,
    before=any_of(
        """face width, tooth width, width of face, width, face, f.w., thickness, plate thickness, thk., breite,
        zahnbreite, dicke, starke"""
    )
    + r"|w(?= ?[=:])|b(?! ?(?:92|29|17)\.[12])",
    after=any_of(
        "face width, tooth width, width, face, wide face, f.w., wide, thick, thickness, thk., breit, dick, stark"
    ),
    unless_before=" chain",
)
LENGTH_BEFORE = (
    any_of(
        """overall length, total length, length through bore, length thru bore, length, l.t.b., o.a.l., lange, laenge,
    gesamtlange, gesamtbreite, overall width, total width"""
    )
    + "|l(?= ?[=:0-9])"
)
LENGTH_AFTER = any_of("long overall, long, lg., lang, overall length, total length, length, overall, l.t.b., o.a.l.")
OUTSIDE = rf"(?:outside|outer|overall|external|tip)[ -]?{DIAMETER_WORD}|" + any_of(
    "o.d., o/d, outside, ausendurchmesser, aussendurchmesser, ausen ⌀, aussen ⌀, kopfkreis, kopfkreisdurchmesser, da"
)

_PITCH_DIAMETER = rf"(?:pitch|reference|pitch circle)[ -]?{DIAMETER_WORD}|p\.?d\.?"
PITCH_DIAMETER = labelled("pitch_diameter", SIZE, before=f"{_PITCH_DIAMETER}|d(?= ?=)", after=_PITCH_DIAMETER)

_MATERIALS = any_of(
    """steel, mild steel, carbon steel, alloy steel, tool steel, stainless, ss, inox, iron, cast iron, ductile iron,
    aluminium, aluminum, alu, alum., al, alloy, brass, bronze, phosphor bronze, copper, titanium, zinc, metal,
    chromoly, hardox, plastic, nylon, mc nylon, acetal, polyacetal, delrin, pom, pom c, peek, pla, petg, abs, uhmw,
    hdpe, polycarbonate, acrylic, resin, phenolic, tufnol, wood, wooden, plywood, mdf, stahl, edelstahl, guss,
    grauguss, messing, kunststoff, polyamid, polyamide, azetal"""
)
_GRADES = (
    r"(?:(?:aisi|sae|sus) ?)?(?:10(?:18|20|40|45)|1144|12l14|41[34]0|4340|8620|30[34]|316l?|416|17-4(?: ?ph)?)"
    r"|(?:2024|5052|6061|6082|7075)|[sc]k?45[ce]?|c15|c43|en ?(?:8|19|24|36)t?"
    r"|scm ?4[0-9]{2}|40cr|a[24] stainless"
    r"|st ?(?:37|52)|s(?:235|355)|[0-9]{2}(?:mncr|crmo|nicrmo|crnimo)s?[0-9]+(?:-[0-9])?|1\.4(?:301|305|404|571)"
    r"|v[24]a|pa ?(?:66|6|46|11|12)|45#|[0-9]{3}[ma][0-9]{2}|nylon ?(?:66|6/6|6|12)|ar ?[45]00|a36|gg ?25"
)
_TREATMENTS = any_of(
    """hardened, case hardened, induction hardened, through hardened, flame hardened, unhardened, hardened teeth, soft,
    heat treated, carburized, carburised, nitrided, tempered, quenched, ground, ground teeth, hobbed, milled, machined,
    cnc, billet, forged, cast, sintered, molded, moulded, printed, 3d printed, laser cut, laser, waterjet, water jet,
    wire cut, edm, plasma cut, anodized, anodised, hard anodized, black oxide, blackened, black, white, silver, plated,
    zinc plated, nickel plated, galvanized, galvanised, coated, polished, deburred, gehartet, ungehartet,
    induktionsgehartet, vergutet, geschliffen, gefrast, verzinkt, bruniert, rostfrei"""
)
_USES = any_of(
    """kart, go kart, gokart, go cart, karting, minibike, mini bike, pocket bike, dirt bike, bike, bicycle, motorcycle,
    motorbike, scooter, e bike, moped, atv, bmx, rc, rc car, robot, robotics, frc, ftc, lathe, mill, conveyor, machine,
    gearbox, pump, hydraulic, motor, engine, stepper, extruder, drive, driven, driving, driver, idler, front, rear,
    axle, motorized, motorised, planetary, gate, sliding gate, servo, car, truck, buggy, printer, clutch, winch,
    input, output, jackshaft, countershaft, change, sun, planet, main, small, large, big, industrial, transmission,
    antrieb, antriebs"""
)
_MAKERS = any_of(
    """martin, tsubaki, browning, dodge, renold, boston, khk, madler, maedler, misumi, mcmaster, mcmaster carr, sdp/si,
    uxcell, myford, south bend, atlas, logan, colchester, boxford, traxxas, arrma, losi, tamiya, robinson, cim, neo,
    falcon, kraken, pitsco, tetrix, actobotics, servocity, skf, diamond, ametric, did, jt, sunstar, renthal, honda,
    hpc, andymark, vex, vexpro, rev, wcp, gobilda, azusa"""
)
_CHATTER = any_of(
    """hi, hello, thanks, thank you, can you, could you, quote, i'm after, looking for, get, send, cheap, series,
    i, we, need, want, would like, i'd like, please, make, create, generate, draw, design, give, me, my, our, new,
    replacement, spare, custom, simple, basic, plain, standard, std., regular, normal, stock, precision, metric,
    imperial, size, type, style, part, material, made, cut, finish, quality, solid, werkstoff, bitte"""
)
# These look like a chain, a fit, a module or teeth, and are none even if the phrase then lacks one.
_DECEPTIVE_GRADES = (
    r"(?:2024|5052|6061|6082|7075)[ -]?t[0-9]{1,3}|(?:410|420|430|440c?) stainless"
    r"|(?:d2|a2|o1|s7|h13)(?: tool)? steel|m2 tool steel|1[/:][0-9]{1,2}(?:th)? scale"
)
_QUANTITY = (
    rf"(?:qty\.?|quantity|menge|anzahl)[ :=]*{WHOLE}|{COUNT} ?{any_of('pcs., pc., pieces, off, stuck, stk.')}"
    rf"|(?:1|one) piece|pack of {WHOLE}"
)
_HARDNESS = rf"{NUMBER}(?:-{NUMBER})? ?hrc|hrc ?{NUMBER}(?:-{NUMBER})?"

_ARTICLE = "(?:an?|the|ein|eine|einer|einem|der|die|das)"
_ANOTHER_PART = r"[ -]?(?:[0-9]+[ -]?(?:t\b|teeth|tooth|z\b|zahn)|[zt] ?=? ?[0-9])"  # as in "a pinion for a 60T"
FOR = any_of("for, fur, to fit, to suit, fits, suits")
JOINING = any_of("with, w/, and, &, plus, has, having, that has, for, to fit, to suit, fits, suits, mit, und, fur")

PASSED_OVER = (
    Rule(_DECEPTIVE_GRADES, fate=Fate.FILLER, cost=-1.25 * DECISIVE),
    Rule(r"(?<![0-9])(?<![0-9][ -])inch", fate=Fate.FILLER),
    Rule(r"^[0-9]{1,3} ?x", fate=Fate.FILLER, unless_before="[0-9.]| [0-9.]+(?![0-9]*[abct])"),  # a quantity
    Rule(rf"(?:(?:in|from|aus) )?(?:{_MATERIALS}|{_GRADES})", fate=Fate.FILLER),
    *(Rule(words, fate=Fate.FILLER) for words in (_TREATMENTS, _USES, _MAKERS, _CHATTER, _QUANTITY, _HARDNESS)),
    Rule(
        rf"{FOR}(?: {_ARTICLE})?",
        fate=Fate.LINK,
        unless_before=rf"(?: {_ARTICLE})?{_ANOTHER_PART}",
    ),
    Rule(
        any_of("with, w/, c/w, and, &, plus, has, having, that, of, on, at, per, to, mit, und, nach, auf"),
        fate=Fate.LINK,
    ),
    Rule(_ARTICLE, fate=Fate.LINK, check=lambda article: article != "A"),
    Rule(r"(?<!sae )(?<!type )a", fate=Fate.LINK, cost=-DECISIVE, unless_before="(?! [a-z]{3})", check=str.islower),
    Rule("a", fate=Fate.LINK, cost=DECISIVE),  # a capital may be a standard's letter, as in A 6x23x26
    Rule(r"[,;:.!?|_()\[\]@]", fate=Fate.PUNCTUATION),
    Rule(r"[-+/]", fate=Fate.PUNCTUATION, unless_before=r"\.?[0-9]"),
    Rule(r"(?<![0-9 ])(?<![0-9][abh])[-/]", fate=Fate.PUNCTUATION),
    Rule(r"[-+]", fate=Fate.PUNCTUATION, cost=DECISIVE),  # before a figure, it is likelier its sign or part of it
    Rule("/", fate=Fate.PUNCTUATION, cost=2 * DECISIVE),
    Rule("x", fate=Fate.PUNCTUATION, cost=DECISIVE / 4),
)
