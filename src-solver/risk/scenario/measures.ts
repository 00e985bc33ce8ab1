import { cdar } from "./cdar.ts";
import { cvar } from "./cvar.ts";
import { mad } from "./mad.ts";
import { semivariance } from "./semivariance.ts";

/** The measures that are taken from the returns date by date, by their names in `risk.measure`. */
export const SCENARIO_MEASURES = { cvar, cdar, mad, semivariance };

export type ScenarioMeasureName = keyof typeof SCENARIO_MEASURES;

export const SCENARIO_MEASURE_NAMES = Object.keys(SCENARIO_MEASURES) as ScenarioMeasureName[];
