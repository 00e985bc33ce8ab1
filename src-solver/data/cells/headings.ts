import { Vocabulary } from "./vocabulary.ts";

/** Headings of a column that says which asset a row is about. */
export const IDENTIFIERS = {
  symbol: `ticker, symbol, ticker symbol, stock symbol, trading symbol, tic, tckr symb, sym, ts_code, wind code,
    s_info_windcode, ths code, order_book_id, stock code, security code, sec code, sc_code, fund code, asx code, stkcd,
    code, epic, tidm, ric, secid, bloomberg ticker, bbg ticker, issuer ticker, holding ticker, stock ticker, tickers,
    symbols, symbol/isin, symbol/cusip, ticker/isin, symbool/isin, symbool, symbole, simbolo, simbolo/isin, code/isin,
    kürzel, tickersymbol, kortnamn, codigo, codigo de negociacao, codice, mnémo, mnemonic, kod, тикер, код, 证券代码,
    股票代码, 基金代码, 代码, 證券代號, 股票代號, 代號, 代碼, 股份代號, 銘柄コード, コード, ティッカー, 종목코드, 티커`,
  code: `isin, isin code, code isin, codice isin, isin/wkn, wkn/isin, wkn, valor nr, valoren, sedol, cusip, figi,
    security id, asset id, instrument id, identifier, permno, gvkey, scheme code, id`,
  name: `asset, security, instrument, financial instrument, stock, fund, etf, holding, holdings, investment, product,
    produkt, produit, producto, prodotto, name, names, asset name, security name, instrument name, stock name,
    fund name, scheme name, investment name, company, company name, comnam, scrip, security description, description,
    variable, wertpapier, wertpapiername, bezeichnung, titel, aktie, titre, libellé, nom, nombre, nome, naam, namn, navn,
    nazwa, titolo, activo, ativo, papel, fonds, название, 证券名称, 股票名称, 基金名称, 证券简称, 名称, 简称, 股票名稱, 名稱,
    銘柄名, 銘柄, 종목명`,
};

/** The fields that stand for an asset's price, the best first. Returns serve only where there is no price. */
export const PRICE_FIELDS = ["adjusted", "close", "price", "level", "return"] as const;

export const priceWords = new Vocabulary({
  date: `date, dates, trade date, trading date, trading day, price date, nav date, as of date, as of, observation date,
    exchange date, effective date, valuation date, datadate, caldt, dlycaldt, mthcaldt, trddt, trad dt, trade_dt, date1,
    datetime, date/time, timestamp, time stamp, open time, snapped_at, time period, month end, period end,
    end date, week ending, yyyymm, yyyymmdd,
    dtyyyymmdd, datum, handelstag, stichtag, fecha, data, dato, dag, päivämäärä, tarih, tanggal, ngày, séance, дата,
    日期, 交易日期, 净值日期, 交易日, 交易时间, 时间, 年月日, 日付, 基準日, 年月, 날짜, 일자, time, zeit, epoch, unix, period, ds, dt`,
  day: "day, tag, jour, dia, 日",
  month: "month, monat, mois, mes, mese, maand, 月, 月份",
  year: "year, jahr, année, año, anno, ano, jaar, 年, 年份",
  calendar: "week, week no, week number, weekday, day of week, quarter, qtr, kw, woche, quartal, semaine, trimestre",
  ...IDENTIFIERS,
  adjusted: `adj close, adjusted close, adjusted, adj, close adj, close adjusted, adjusted closing price,
    adjusted close price, adj close price, adj closing price, adjusted price, adj price, price adjusted, adj prc,
    adjusted closing, adjustment close, fully adjusted close, dividend adjusted close, div adj close, fclose,
    total return price, split adjusted close, kurs bereinigt, schluss bereinigt, bereinigter kurs, 基準価額(分配金再投資),
    基準価額(分配金再投資)(円), 分配金再投資基準価額, adj nav, adjusted nav, adjusted last, s_dq_adjclose, close_qfq, close_hfq, total return index,
    tot_return_index_gross_dvds, tot_return_index_net_dvds, bereinigter schlusskurs, schlusskurs bereinigt,
    adj schlusskurs, ber schluss, adj schluss, clôture ajustée, cours ajusté, cours de clôture ajusté, cierre ajustado,
    cierre aj, fechamento ajustado, chiusura aggiustata, chiusura rettificata, 复权收盘价, 前复权收盘价, 后复权收盘价,
    收盘价(前复权), 收盘价(后复权), 复权价, 复权净值, 复权单位净值, 调整后收盘价, 還原收盤價, 調整後終値, 調整後終値*, 수정종가, 수정주가`,
  close: `close, close price, closing price, closing, price close, close/last, official close, px_close, clsprc, cls pric,
    s_dq_close, prccd, prccm, schluss, schlusskurs, schlußkurs, clôture, clot, cours de clôture,
    fermeture, záró, cierre,
    precio de cierre, precio cierre, fechamento, preço de fechamento, fecho, chiusura, prezzo di chiusura, slot, slotkoers,
    stängningskurs, slutkurs, sluttkurs, lukkekurs, päätöskurssi, zamknięcie, kurs zamknięcia, kapanış, закрытие,
    цена закрытия, 收盘, 收盘价, 收盘价格, 收盘点位, 收盤, 收盤價, 收市價, 收市价, 終値, 종가, đóng cửa, penutupan`,
  price: `px_last, last price, last, last trade, last traded price, ltp, trade price, trdprc_1, prc, dlyprc, mthprc, price,
    prices, share price, stock price, unit price, nav, nav per share, net asset value, unit nav, market price,
    last close, settle, settlement,
    settlement price, px_settle, zuletzt, letzter, letzter kurs, kurs, kurse, preis, rücknahmepreis, dernier, dernier cours,
    cours, prix, valeur liquidative, último, último precio, precio, precios, valor liquidativo, preço, cotação, prezzo, laatste,
    koers, prijs, senaste, pris, ostatnio, cena, şimdi, fiyat, terakhir, lần cuối, цена, 单位净值, 净值, 价格, 最新价, 现价,
    淨值, 收市, 基準価額, 株価, 현재가, 기준가`,
  level: "value, index value, index level, level, obs_value, mid, mid price, px_mid, wert, valeur, valor, valore, 数值",
  return: `ret, return, returns, total return, daily return, weekly return, monthly return, dlyret, mthret, dretwd,
    mretwd, return %, rendite, rendement, rentabilidad, retorno, rendimento, 收益率, 日收益率, 月收益率, 回报率, 報酬率, 수익률`,
  other: `open, high, low, volume, vol, open price, high price, low price, opening price, adj open, adj high, adj low,
    adj volume, px_open, px_high, px_low, px_volume, px_bid, px_ask, bid, ask, offer, prev close, previous close, pre_close,
    prior close, change, change %, % change, chg, chg %, % chg, pct_chg, pct change, net change, dividend, dividends,
    dividend amount, stock splits, split coefficient, split factor, capital gains, adj factor, turnover, amount, vwap,
    open interest, openint, market cap, shrout, shares outstanding, total net assets, net assets, aum, fund size,
    premium/discount, grand total, comment, comments, note, notes, remarks, retx, trades, eröffnung, eröffn, erster, hoch, tief, volumen, umsatz,
    stücke, ouverture, ouv, plus haut, plus bas, apertura, abertura, máximo, mínimo, máxima, mínima, massimo, otwarcie,
    najwyższy, najniższy, wolumen, открытие, объём, 开盘, 开盘价, 最高, 最高价, 最低, 最低价, 成交量, 成交额, 成交金额, 前收盘,
    前收盘价, 昨收, 涨跌, 涨跌额, 涨跌幅, 换手率, 累计净值, 日增长率, 開盤價, 最高價, 最低價, 成交股數, 始値, 高値, 安値, 出来高,
    시가, 고가, 저가, 거래량`,
  field: "field, fields, attribute, attributes, item, measure, metric, datatype",
  series: "series, scty srs",
  rowNumber: "index, level_0, obs, row, no, nr, sr no, s no, 序号",
});

export type PriceWord = NonNullable<ReturnType<typeof priceWords.meaning>>;

export function isPriceField(word: PriceWord | undefined): boolean {
  return PRICE_FIELDS.some((field) => field === word);
}

export const holdingWords = new Vocabulary({
  ...IDENTIFIERS,
  shares: `quantity, qty, shares, units, number of shares, no of shares, shares held, units held, quantity held,
    share quantity, total quantity, current quantity, net quantity, shares owned, shares/par, shares/par value, qty #,
    # of shares, unit balance, avail units, total shares, total units, position, pos, stück, stücke, stückzahl, anzahl, stück/nominale, stück/nom,
    stück/nominal, stk/nominale, bestand, menge, anteile, quantité, qté, cantidad, títulos, acciones, participaciones,
    quantidade, quantità, aantal, antal, volym, antall, määrä, ilość, liczba, adet, количество, 证券数量, 持仓数量, 股票余额, 股份余额,
    当前持仓, 实际数量, 持股数量, 持有数量, 持有份额, 持仓量, 参考持股, 拥股数量, 库存数量, 数量, 股数, 份额, 持仓, 股數, 庫存股數,
    數量, 持有數量, 保有数量, 保有株数, 株数, 보유수량, 잔고수량, 수량, nominal, nominale, quantity available, 可用余额, 可卖数量`,
  value: `base market value, market value base, value in base, position value in base, market value, mkt val, mkt value,
    market val, current value, current market value, position value, total value, ending value, holding value,
    present value, closing value, mark value, net liq, cur val, value, valuation, mv, kurswert, marktwert, depotwert, aktueller wert, gesamtwert, wert,
    valorisation, valeur de marché, valeur, valor de mercado, valor atual, valor atualizado, valor, controvalore, valore,
    valore di mercato, marktwaarde, waarde, marknadsvärde, värde, markedsverdi, verdi, værdi, markkina-arvo, wartość,
    стоимость, 最新市值, 参考市值, 证券市值, 持仓市值, 股票市值, 市值, 持有金额, 參考市值, 評価額, 時価評価額, 평가금액, balance`,
  localValue: "local value, local market value, market value local, lokale waarde, valor local, valore locale",
  amount: "amount, betrag, montant, importe, importo, bedrag, 金额",
  weight: `weight, weights, weight %, % weight, weighting, portfolio weight, current weight, current %, wgt, wgt %, % wgt,
    % of account,
    percent of account, % of acct, % of portfolio, percent of portfolio, portfolio %, % of net assets, % net assets,
    % of assets, % of nav, percent of nav, % of total, % of fund, % of holdings, allocation, allocation %, target weight,
    percent, percentage, pct, %, gewicht, gewichtung, anteil, anteil %, anteil in %, depotanteil, anteil im depot, poids,
    pondération, peso, peso %, ponderación, weging, vikt, andel, waga, udział, доля, 权重, 仓位, 持仓占比, 仓位占比,
    市值占比, 占比, 占净值比例, 比例, 權重, 比重, 構成比, 比率, 비중`,
  price: `last price, current price, market price, close price, closing price, mark price, share price, unit price, price,
    last, close, closing, mark, px close, px last, ltp, nav, aktueller kurs, akt kurs, kurs, schlusskurs, cours, dernier cours, prix, precio,
    preço, cotação, prezzo, slotkoers, koers, senaste, цена, 当前价, 最新价, 市价, 现价, 参考市价, 市價, 現價, 現在値, 현재가`,
  currency:
    "market value currency, currency, ccy, crncy, curr, currency primary, währung, devise, divisa, moneda, moeda, valuta, 币种, 幣別, 通貨",
  exchangeRate: "fx rate to base",
  type: `asset category, asset class, security type, asset type, instrument type, product type, sec type, type, gattung,
    wertpapierart, 证券类别`,
  side: "long/short, side, l/s, position direction, direction, 多空",
  action: "action, activity, operation, order, typ, aktion, art, opération, operación, tipo, 操作, 方向, 売買",
  /** Rows that differ here may be of different portfolios, or of one portfolio on different days. */
  scope: `as of date, as of, report date, position date, holdings date, valuation date, snapshot date, date, portfolio,
    model, strategy, stichtag, datum, 日期`,
  detail: "data discriminator, level of detail",
  activity: `trade date, transaction date, settlement date, settle date, run date, activity date, date/time, ex date,
    pay date, transaction type, transaction, trans code, buy/sell, order type, proceeds, xfer price, buchungstag, ausführungstag,
    成交日期, 发生日期, 买卖标志, 业务名称, 約定日`,
});

/** Labels of the rows in a holdings file that are not positions. */
export const rowWords = new Vocabulary({
  total: `total, totals, subtotal, grand total, account total, positions total, portfolio total, total portfolio,
    overall total, overall totals, total value, total market value, total assets, sum, summe, gesamt, gesamtsumme, gesamtwert, zwischensumme, depotwert,
    totaal, totale, totalt, summa, sous-total, razem, suma, toplam, итого, всего, 合计, 总计, 小计, 汇总, 合計, 總計, 小計, 합계`,
  /** What a statement calls its cash outside the table of positions, the most telling first. */
  balance: `ending cash, cash balance, total cash, closing cash, available cash, cash available, kontostand, 资金余额, 余额,
    可用资金, 可用金额, 可用, 預り金, 예수금`,
  cash: `cash, cash & cash investments, cash and cash investments, cash & cash equivalents, cash and cash equivalents,
    cash & equivalents, cash and equivalents, cash equivalents, cash & money market, cash and money market, cash account,
    cash position, cash & other, cash and other, cash and/or derivatives, cash & sweep vehicle, cash sweep, free cash,
    uninvested cash, core cash, margin balance, margin loan, pending activity, barbestand, bargeld, barmittel, liquidität, guthaben, kasse,
    verrechnungskonto, liquidités, espèces, trésorerie, efectivo, liquidez, caixa, dinheiro, liquidità, contanti,
    contant, kontanter, likvida medel, gotówka, nakit, денежные средства, 现金, 人民币, 资金, 現金, 현금`,
});
