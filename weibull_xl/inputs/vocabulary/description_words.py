"""The words of a description that are no part of a part's name, by concept. See `scan` for the marks * and =."""

# Each concept of a side has the name that the position gets.
SIDES = {"on_left": "left", "on_right": "right", "at_front": "front", "at_rear": "rear"}
NUMBERS = {"two": 2, "three": 3, "four": 4, "five": 5, "six": 6, "pair": 2}

DESCRIPTION_WORDS = {
    "on_left": """lh, lhs, l h, left, left hand, lefthand, lf, lr, levý, levá, levé, levého, links, linke*, gauche,
        izquierd*, esquerd*, 左""",
    "on_right": """rh, rhs, r h, right, right hand, righthand, rf, rr, pravý, pravá, pravé, pravého, rechts, rechte*,
        droit, droite, derech*, direit*, 右""",
    "at_front": "front, lf, rf, přední*, vorne, vorder*, avant, delanter*, dianteir*, 前",
    "at_rear": "rear, lr, rr, zadní*, hinten, hinter*, arrière, traser*, traseir*, 后",
    "symptom": """oil leak*, air leak*, fuel leak*, water leak*, coolant leak*, grease leak*, leak*, blown, burst,
        noise, noisy, missing, lost, loose, split, seized, stuck, bent, snapped, torn, burnt, burned, u s,
        unserviceable, corroded, rusted, blocked, flat, dirty, overheat*, vibrating, damage, tripped, error, netěsn*,
        opotřeb*, undicht, verschlissen, gebrochen, fuite, usé, usée, fuga, desgastad*, vazamento, 泄漏, 磨损""",
    "preposition": """on, in, at, to, for, from, of, off, near, behind, under, above, after, due, with, into, by, as,
        per, between, na, u, v, pro, am, an, im, für, von, bei, nach, sur, de, du, pour, dans, en, del, para, por, do,
        da, em""",
    "conjunction": "and, also, plus, then, und, et, y, 和, 及",
    "small_word": """one, ones, it, them, same, unit, the, a, is, are, was, be, been, has, have, need, needs, needed,
        require, requires, required, requiring, req, please, out, up, put, old, side, end, assy, assembly, set,
        complete, x, qty, no, or, if, all, both, der, die, das, den, le, la, les, l, el, los, las, o""",
    "part_name": "o ring*, v belt*, u bolt*, u joint*, a c, check valve*, non return, front end",
    "length": """inch, mm, cm, m, ft, metre, meter, volt, v, amp, kw, l, litre, liter, kg, hr, hrs, hour, way, pin,
        stage""",
}
