// Finds a calculation by its own words, or by the trade's.

/** @import { Calculation } from "../api.js" */

/** By a calculation's id or family, in both languages. @type {Record<string, string>} */
const TRADE_WORDS = {
  line: "pressure drop loss conveying line pipeline vacuum suction Druckverlust Druckabfall Förderleitung Saugförderung Druckförderung",
  siegel: "dilute lean phase Dünnstrom Flugförderung",
  stegmaier: "dilute lean phase powder Dünnstrom Flugförderung Pulver Staub",
  zenz: "dilute lean phase Dünnstrom Flugförderung",
  rhodes: "dilute lean phase Dünnstrom Flugförderung",
  plug: "dense phase slug pellets Dichtstrom Pfropfen Langsamförderung",
  fluidised: "dense phase fluidized blow tank pressure vessel Dichtstrom Druckgefäß Sender",
  size: "sizing design pipe diameter bore air consumption dimensionieren Auslegung Nennweite Rohrdurchmesser Luftbedarf",
  capacity: "throughput rate debottleneck Durchsatz Förderleistung Kapazität",
  operating_point:
    "blower compressor curve existing plant throughput Kennlinie Betriebspunkt Gebläse Verdichter Durchsatz",
  calibrate: "calibration test trial measurement Kalibrierung Versuch Messung Technikum",
  sweep: "sensitivity phase diagram curve Zustandsdiagramm Parameterstudie Kennlinie",
  plant: "compressor blower motor power system airlock Verdichter Kompressor Gebläse Antrieb Schleuse",
  blower: "compressor fan roots exhauster motor power Verdichter Kompressor Ventilator Drehkolben Antrieb",
  rotary_valve: "airlock feeder star leakage Zellenradschleuse Leckluft",
  pipe: "schedule tube nominal DN wall Nennweite Wanddicke",
  air_pipe: "pressure drop duct Druckverlust Druckabfall Reinluft",
  air_bend: "pressure drop elbow Druckverlust Krümmer",
  gas_convert: "scfm acfm standard normal Normvolumen Normkubikmeter umrechnen",
  saltation: "minimum conveying pickup velocity choking Stopfgrenze Mindestgeschwindigkeit",
  settling: "terminal velocity Schwebegeschwindigkeit Sinkgeschwindigkeit",
  material: "product bulk density Schüttgut Fördergut Schüttdichte Stoffwerte",
};

/**
 * @param {Calculation} calculation
 * @param {string} query
 */
export function matches({ id, family, title, summary, functions }, query) {
  const text = [title, summary, functions[0].name, TRADE_WORDS[id], TRADE_WORDS[family]].join(" ").toLowerCase();
  return query
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}
