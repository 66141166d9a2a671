"""The words that terminals use. This is only data: `words` reads cells with it."""

from collections.abc import Mapping
from enum import StrEnum
from typing import TypeVar

from yardplanner.files.importing.cells import word_key
from yardplanner.model.cargo import ContainerType
from yardplanner.model.shift import Kind

T = TypeVar("T")


class Status(StrEnum):
    ACTIVE = "active"
    CANCELLED = "cancelled"  # or did not show up
    LEFT = "left"  # of a container that is no longer in the yard


class Trait(StrEnum):
    """What a code or a word tells of a container, beside its length and type."""

    LADEN = "laden"
    UNCOOLED = "uncooled"  # it has no cooling unit
    SWITCHED_OFF = "switched off"  # it has one, but carries dry cargo
    TOP_ONLY = "top only"
    DANGEROUS_TANK = "tank for dangerous goods"


def _by_word(words: Mapping[T, str]) -> dict[str, T]:
    return {word_key(word): meaning for meaning, some in words.items() for word in some.split(",")}


# "Import" and "export" are missing on purpose: each could be any of three kinds.
KINDS = _by_word(
    {
        Kind.INBOUND: "inbound, in, gate in, truck in, receive, receival, receipt, recv, drop off",
        Kind.RELAY: "relay, transfer, yard move, yard, housekeeping, marshal, premarshal",
        Kind.OUTBOUND: "outbound, out, load, loading, vessel load, ship load",
        Kind.DISCHARGE: "discharge, dsch, disch, unload, unloading, vessel discharge",
        Kind.DELIVERY: "delivery, deliver, dlvr, gate out, truck out, pick up",
    }
)
KINDS_TOO_LOOSE_FOR_A_NAME = ("in", "out", "yard", "transfer")
STOCK_NAMES = ("stock", "inventory", "bestand")
CANCELLATION_NAMES = ("cancel", "noshow", "storn")

_EMPTY = (
    "empty, mt, mty, emp, leer, leeg, vide, vacío, vacía, vuoto, vazio, boş, pusty, порожний, "
    "空, 空箱, 空柜, 吉, 吉箱, 吉柜, 空コン, 공, 공컨, 공컨테이너"
)
_FULL = (
    "full, fcl, lcl, laden, loaded, ldn, voll, beladen, vol, geladen, plein, pleine, chargé, "
    "lleno, llena, cargado, pieno, cheio, dolu, pełny, груженый, 重, 重箱, 重柜, 実入, 実入り, "
    "적, 적컨, 적재, 풀"
)
IS_EMPTY = _by_word({True: f"e, {_EMPTY}", False: f"f, l, {_FULL}"})
IS_YES = _by_word(
    {
        True: "y, yes, true, t, x, 1, j, ja, wahr, waar, oui, vrai, sí, s, sim, verdadero, vero, "
        "verdadeiro, tak, evet, да, 是, 有, はい, あり, 예, 네, 유, ✓, ✔",
        False: "n, no, false, f, 0, nein, falsch, nee, onwaar, non, faux, não, falso, nie, hayır, "
        "нет, 否, 不是, 无, 無, いいえ, なし, 아니오, 아니요, 무",
    }
)
# Beside any of these, a letter may mean its opposite: L is leer beside V, and X is no beside O.
IN_DOUBT_BESIDE = {"l": {"v", "b"}, "x": {"o", "○"}}

# Moves that are known by a code: receive and deliver an empty.
MOVES_OF_EMPTIES = ("rm", "dm")

_UNCOOLED = (
    "dry, dry van, gp, dv, dc, dr, dh, hdry, open top, ot, hard top, ht, ventilated, trocken, sec, "
    "seco, 干货, 普柜, ドライ"
)
_SWITCHED_OFF = (
    "nor, nr, non operating, non operating reefer, non operative reefer, non active reefer, "
    "reefer as dry, reefer off, dead reefer, 冷代干"
)
_OVERSIZE = (
    "oog, out of gauge, over height, over high, over width, over wide, over length, oversize, "
    "oversized, over dimension, top only, top stow, überhöhe, überbreite, übermaß, hors gabarit, "
    "sobredimensionado, 超限, 超高, 超宽"
)
_FLATS = (
    "flat, flat rack, flatbed, fr, fl, fc, ff, fq, fh, hf, platform, pl, pf, pc, ps, plattform, "
    "plateforme, plataforma, bolster, 框架, 框架箱, 平板, フラットラック, 플랫랙"
)
TRAITS = _by_word(
    {
        Trait.LADEN: _FULL,
        Trait.UNCOOLED: _UNCOOLED,
        Trait.SWITCHED_OFF: _SWITCHED_OFF,
        Trait.TOP_ONLY: f"{_FLATS}, {_OVERSIZE}",
    }
)
IS_OUT_OF_GAUGE = _by_word(
    {
        True: f"{_OVERSIZE}, oh, ow, ol, od, top",
        False: "ig, in gauge, standard, std, normal, na, nil",
    }
)
IS_RUNNING = _by_word(
    {
        True: "on, live, running, operating, active, plugged, plugged in, connected, required, "
        "frozen, chilled, an, ein, aan",
        False: f"off, inactive, unplugged, not live, not required, dead, aus, uit, {_SWITCHED_OFF}",
    }
)
TYPES = _by_word(
    {
        ContainerType.DRY: "standard, std, general, general purpose, st, sd, hc, hq, hd, hw, van, "
        "high cube, hi cube, highcube, high, oq, oh, os, tank, tk, tanktainer, bulk, bk, goh, "
        "insulated, open side, pallet wide, pw, in gauge, non hazardous, non haz, non dg, "
        "not hazardous, no dg, 普通, 일반, "
        f"{_UNCOOLED}, {_SWITCHED_OFF}, {_FLATS}, {_OVERSIZE}, {_FULL}",
        ContainerType.EMPTY: _EMPTY,
        ContainerType.REEFER: "reefer, reef, ref, rfr, rf, rh, re, rq, hr, href, hcrf, hcr, rhc, "
        "refrigerated, live reefer, kühl, "
        "kühlcontainer, koel, koelcontainer, frigo, frigorifique, réfrigéré, refrigerado, "
        "冷藏, 冷藏箱, 冷冻, 冷凍, リーファー, 냉동",
        ContainerType.HAZARDOUS: "hazardous, hazard, haz, hazmat, dg, dgr, imo, imdg, dangerous, "
        "gefahrgut, gevaarlijk, dangereux, peligroso, peligrosa, perigoso, pericoloso, "
        "危险品, 危險品, 危険物, 危険品, 위험물",
    }
)
NOT_HAZARDOUS = _by_word(
    {False: "non hazardous, non haz, non dg, not hazardous, no dg, general, na, nil, nh, keine"}
)
SOME_HAZARD = _by_word({True: "lq, ltd qty, limited quantity, mp, marine pollutant, multi, mixed"})
# Words that say nothing of a container's length or type, as in BASIC20 or "40 ft container".
FILLERS = _by_word(
    {None: "basic, nom, iso, ft, feet, foot, fuß, voet, pies, pieds, 尺, 英尺, 피트, m, mm, "
     "collapsible, container, box, cargo, goods, freight"}
)  # fmt: skip
# Each length in feet, metres and millimetres.
LENGTHS = {
    **dict.fromkeys((20, 6.06, 6.1, 6.058, 6.096, 6058, 6068, 6096), 20),
    **dict.fromkeys((40, 12.19, 12.2, 12.192, 12192), 40),
    **dict.fromkeys((45, 13.7, 13.72, 13.716, 13716), 45),
}
# As a planner would map them, under one header only.
WORDS_UNDER_A_HEADER = {"TEU:1": "20", "TEU:2": "40", "TEU:2.25": "45"} | {
    f"{header}:{word}": "full" if is_yes else "empty"
    for header in ("full", "is full", "laden", "is laden")
    for word, is_yes in IS_YES.items()
    if word != "f"
}

STATUSES = _by_word(
    {
        Status.CANCELLED: "cancelled, canceled, cancel, cancellation, canc, canx, cxl, cnx, "
        "no show, did not show, missed, expired, void, voided, deleted, withdrawn, storniert, "
        "storno, abgesagt, nicht erschienen, geannuleerd, vervallen, annulé, annulée, annullato, "
        "anulado, anulada, cancelado, cancelada, no presentado, iptal, отменен, 取消, 已取消, "
        "爽约, キャンセル, 취소",
        Status.LEFT: "left, departed, gone, out, gate out, gated out, outgated, delivered, "
        "picked up, shipped, sailed, on board, loaded on vessel, retired, exited, ausgeliefert, "
        "abgeholt, vertrokken, sorti, livré, entregado, salido, 已出场, 已提箱, 搬出済, 반출",
        Status.ACTIVE: "active, ok, confirmed, booked, reserved, approved, accepted, open, new, "
        "created, planned, scheduled, expected, pending, ready, valid, released, cleared, hold, "
        "on hold, customs hold, blocked, available, damaged, arrived, checked in, gate in, "
        "gated in, in, in yard, yard, in stock, stock, stacked, grounded, discharged, received, "
        "in progress, started, on time, early, late, delayed, done, complete, completed, used, "
        "import, export, transship, transshipment, transhipment, storage, bestätigt, gebucht, "
        "geplant, offen, bevestigd, confirmé, confirmado, 已确认, 在场, 확정",
    }
)
_BY_LAND = (
    "truck, trucks, trk, road, lorry, haulier, chassis, rail, railcar, train, wagon, gate, lkw, "
    "straße, bahn, zug, schiene, waggon, vrachtwagen, weg, spoor, trein, camion, route, fer, "
    "carretera, tren, ferrocarril, treno, caminhão, 卡车, 集卡, 拖车, 公路, 铁路, 火车, トラック, "
    "鉄道, 트럭, 철도"
)
BY_LAND = _by_word({None: _BY_LAND})
# What stands where a vessel's name should, beside those.
NO_VESSEL = _by_word(
    {None: "gen, generic, by, via, per, carrier, vessel, ship, no, not, tba, tbn, tbd, tbc, "
     "to, be, advised, nominated, assigned, unassigned, unknown, unk, dummy, na, nil, "
     "local, import, storage, depot, out, pickup, delivery, unbekannt, onbekend, inconnu, "
     "desconocido, 未定, 미정"}
)  # fmt: skip
# Words that begin a place outside the stacks, though numbers may follow them.
_NEVER_A_BLOCK = (
    "vessel, vsl, ship, barge, truck, train, wagon, workshop, repair, schiff, lkw, werkstatt, "
    "navire, camion, atelier, buque, taller, 船上, 修理"
)
NEVER_A_BLOCK = _by_word({None: _NEVER_A_BLOCK})
OFF_YARD = _by_word(
    {None: f"{_NEVER_A_BLOCK}, {_BY_LAND}, board, on, quay, berth, qc, sts, agv, tt, lane, mnr, "
     "wash, cfs, shed, warehouse, customs, inspection, scanner, xray, transit, zoll"}
)  # fmt: skip
# These also count at either end of a phrase, as in "Cancelled by haulier".
PLAINLY_CANCELLED = ("cancelled", "canceled", "noshow", "storniert")

IS_AFTERNOON = _by_word({False: "am, a, 上午, 午前, 오전", True: "pm, p, 下午, 午後, 오후"})
WEEKDAYS = _by_word(
    {
        0: "mo, mon, monday, montag, maandag, lun, lundi, lunes, 周一, 星期一, 月曜日, 월요일",
        1: "tu, tue, tues, tuesday, di, dienstag, dinsdag, mardi, martes, 周二, "
        "星期二, 火曜日, 화요일",
        2: "we, wed, weds, wednesday, mi, mittwoch, wo, woensdag, mer, mercredi, miércoles, 周三, "
        "星期三, 水曜日, 수요일",
        3: "th, thu, thur, thurs, thursday, do, donnerstag, donderdag, jeu, jeudi, jueves, 周四, "
        "星期四, 木曜日, 목요일",
        4: "fr, fri, friday, freitag, vr, vrijdag, ven, vendredi, viernes, 周五, "
        "星期五, 金曜日, 금요일",
        5: "sa, sat, saturday, samstag, za, zaterdag, sam, samedi, sábado, 周六, "
        "星期六, 土曜日, 토요일",
        6: "su, sun, sunday, so, sonntag, zo, zondag, dim, dimanche, domingo, 周日, 星期日, "
        "日曜日, 일요일",
    }
)
# Hours from UTC. Names such as EST, CST and IST are missing: each is used on two continents.
ZONE_NAMES = {
    **{"z": 0, "utc": 0, "gmt": 0, "wet": 0, "west": 1, "bst": 1, "cet": 1, "cest": 2},
    **{"mez": 1, "mesz": 2, "eet": 2, "eest": 3, "sgt": 8, "hkt": 8, "jst": 9, "kst": 9},
    **{"edt": -4, "pdt": -7, "aest": 10, "aedt": 11, "nzst": 12, "nzdt": 13},
}


class WeightUnit(StrEnum):
    KG = "kg"
    TONNES = "tonnes"
    POUNDS = "pounds"


WEIGHT_UNITS = _by_word(
    {
        WeightUnit.KG: "kg, kgs, kgm, kilo, kilos, kilogram, kilograms, 公斤, 千克",
        WeightUnit.TONNES: "t, mt, tne, ton, tons, tonne, tonnes, tonnen, 吨, トン, 톤",
        WeightUnit.POUNDS: "lb, lbs, lbr, pound, pounds",
    }
)
