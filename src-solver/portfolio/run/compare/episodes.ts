import type { Episode } from "./types.ts";

/** Most run from a closing high of the S&P 500 to the closing low that followed. */
const EPISODES: Episode[] = [
  { name: "Crash of 1987", from: "1987-08-25", to: "1987-12-04" },
  { name: "Russian default, 1998", from: "1998-07-17", to: "1998-08-31" },
  { name: "Dot-com bust", from: "2000-03-24", to: "2002-10-09" },
  { name: "Global financial crisis", from: "2007-10-09", to: "2009-03-09" },
  { name: "Lehman's failure, 2008", from: "2008-09-12", to: "2008-11-20" },
  { name: "Euro debt crisis, 2011", from: "2011-04-29", to: "2011-10-03" },
  { name: "Taper tantrum, 2013", from: "2013-05-21", to: "2013-06-24" },
  { name: "China and oil, 2015-16", from: "2015-05-21", to: "2016-02-11" },
  { name: "Volatility spike, 2018", from: "2018-01-26", to: "2018-02-08" },
  { name: "Late 2018 sell-off", from: "2018-09-20", to: "2018-12-24" },
  { name: "Covid crash", from: "2020-02-19", to: "2020-03-23" },
  { name: "Rate rises of 2022", from: "2022-01-03", to: "2022-10-12" },
  { name: "Tariff shock, 2025", from: "2025-02-19", to: "2025-04-08" },
];

/** The episodes that lie within `dates`, and in which at least one of them falls. */
export function episodesWithin(dates: string[]): Episode[] {
  return EPISODES.filter(
    ({ from, to }) => dates[0] <= from && to <= dates.at(-1)! && dates.some((date) => from < date && date <= to),
  );
}
