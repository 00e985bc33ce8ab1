/** As vendors and programs write them: the assets that each must give, and its text. */
// prettier-ignore
export const EXPORTED = {
  "R's quantmod, with a name in each heading": [["AAA"], `
    "Index","AAA.Open","AAA.High","AAA.Low","AAA.Close","AAA.Volume","AAA.Adjusted"
    2024-01-12,21,22,20,21,900,10.5
    2024-01-15,21,22,20,21.5,900,10.75
    2024-01-16,21,22,20,22,900,11`],
  "R's write.table, with spaces and no corner cell": [["AAA", "BBB"], `
    "AAA" "BBB"
    "2024-01-12" 10.5 200
    "2024-01-15" 10.75 201.5
    "2024-01-16" 11 199`],
  "R's write.csv, with row numbers": [["AAA", "BBB"], `
    "","date","AAA","BBB"
    "1",2024-01-12,10.5,200
    "2",2024-01-15,10.75,201.5
    "3",2024-01-16,11,199`],
  "flattened headings, field first": [["AAA", "BRK-B"], `
    Date,Close_AAA,Close_BRK-B,Volume_AAA,Volume_BRK-B
    2024-01-12,10.5,200,5,5
    2024-01-15,10.75,201.5,5,5
    2024-01-16,11,199,5,5`],
  "tuples as headings": [["AAA", "BBB"], `
    Date,"('Adj Close', 'AAA')","('Adj Close', 'BBB')","('Close', 'AAA')","('Close', 'BBB')"
    2024-01-12,10.5,200,1,1
    2024-01-15,10.75,201.5,1,1
    2024-01-16,11,199,1,1`],
  "tickers above fields": [["AAA", "BBB"], `
    Ticker,AAA,AAA,BBB,BBB
    Price,Open,Close,Open,Close
    Date,,,,
    2024-01-12,1,10.5,1,200
    2024-01-15,1,10.75,1,201.5
    2024-01-16,1,11,1,199`],
  "merged cells above fields": [["AAA", "BBB"], `
    ,AAA,,BBB,
    Date,Open,Close,Open,Close
    2024-01-12,1,10.5,1,200
    2024-01-15,1,10.75,1,201.5
    2024-01-16,1,11,1,199`],
  "Bloomberg's spreadsheet builder": [["AAA US Equity", "BBB LN Equity"], `
    Start Date,1/12/2024,
    End Date,1/16/2024,
    ,,
    ,AAA US Equity,BBB LN Equity
    ,Last Price,Last Price
    Dates,PX_LAST,PX_LAST
    1/12/2024,10.5,200
    1/15/2024,10.75,201.5
    1/16/2024,11,199`],
  "Bloomberg's single security": [["AAA US Equity"], `
    Security,AAA US Equity,
    Start Date,1/12/2024 0:00,
    End Date,1/16/2024 0:00,
    Period,D,
    Currency,USD,
    ,,
    Date,PX_LAST,PX_VOLUME
    1/16/2024,11,900
    1/15/2024,10.75,900
    1/12/2024,10.5,900`],
  "Datastream, with names, codes and currencies": [["U:AAA(P)", "U:BBB(P)"], `
    Start,12/01/2024,
    End,16/01/2024,
    Frequency,D,
    Name,AAA EXAMPLE,BBB EXAMPLE
    Code,U:AAA(P),U:BBB(P)
    CURRENCY,U$,U$
    12/01/2024,10.5,200
    15/01/2024,10.75,201.5
    16/01/2024,11,199`],
  "Wind's wide table": [["009901.SZ", "609902.SH"], `
    ,收盘价,收盘价
    ,示例能源,示例交通
    日期,009901.SZ,609902.SH
    2024-01-12,10.5,200
    2024-01-15,10.75,201.5
    2024-01-16,11,199
    数据来源：示例`],
  "pairs named in the headings": [["AAA", "BBB"], `
    Date,AAA,Date.1,BBB
    45303,10.5,45307,199
    45306,10.75,45306,201.5
    45307,11,45303,200`],
  "pairs with no headings but the names": [["AAA", "BBB"], `
    AAA,,BBB,
    2024-01-12,10.5,2024-01-12,200
    2024-01-15,10.75,2024-01-15,201.5
    2024-01-16,11,2024-01-16,199`],
  "blocks of fields side by side": [["AAA", "BBB"], `
    AAA,,,,BBB,,
    Date,Open,Close,,Date,Open,Close
    2024-01-12,1,10.5,,2024-01-12,1,200
    2024-01-15,1,10.75,,2024-01-15,1,201.5
    2024-01-16,1,11,,2024-01-16,1,199`],
  "tables stacked under titles": [["AAA", "BBB"], `
    AAA
    Date,Close
    2024-01-12,10.5
    2024-01-15,10.75
    2024-01-16,11

    BBB
    Date,Close
    2024-01-12,200
    2024-01-15,201.5
    2024-01-16,199`],
  "files joined end to end": [["AAA", "BBB"], `
    symbol,date,close
    AAA,2024-01-12,10.5
    AAA,2024-01-15,10.75
    AAA,2024-01-16,11
    symbol,date,close
    BBB,2024-01-12,200
    BBB,2024-01-15,201.5
    BBB,2024-01-16,199`],
  "a row per asset": [["AAA", "BBB"], `
    Name,Ticker,2024-01-12,2024-01-15,2024-01-16
    Aaa Example,AAA,10.5,10.75,11
    Bbb Example,BBB,200,201.5,199`],
  "a row per field": [["AAA"], `
    date,ticker,field,value
    2024-01-12,AAA,PX_VOLUME,900
    2024-01-12,AAA,PX_LAST,10.5
    2024-01-15,AAA,PX_VOLUME,900
    2024-01-15,AAA,PX_LAST,10.75
    2024-01-16,AAA,PX_LAST,11`],
  "a long table with unknown headings": [["AAA", "BBB"], `
    wann,was,wieviel
    2024-01-12,AAA,10.5
    2024-01-15,AAA,10.75
    2024-01-16,AAA,11
    2024-01-12,BBB,200
    2024-01-15,BBB,201.5
    2024-01-16,BBB,199`],
  "a long table with no headings": [["AAA", "BBB"], `
    AAA,2024-01-12,10.5
    BBB,2024-01-12,200
    AAA,2024-01-15,10.75
    BBB,2024-01-15,201.5
    AAA,2024-01-16,11
    BBB,2024-01-16,199`],
  "CRSP without tickers": [["10107", "14593"], `
    PERMNO,date,PRC,RET
    10107,12JAN2024,10.5,C
    10107,15JAN2024,10.75,0.0238
    10107,16JAN2024,11,0.0233
    14593,12JAN2024,200,C
    14593,15JAN2024,201.5,0.0075
    14593,16JAN2024,199,-0.0124`],
  "Tiingo": [["file"], `
    date,close,high,low,open,volume,adjClose,adjHigh,adjLow,adjOpen,adjVolume,divCash,splitFactor
    2024-01-12T00:00:00.000Z,21,1,1,1,9,10.5,1,1,1,9,0,1
    2024-01-15T00:00:00.000Z,21,1,1,1,9,10.75,1,1,1,9,0,1
    2024-01-16T00:00:00.000Z,21,1,1,1,9,11,1,1,1,9,0,1`],
  "numbered fields": [["file"], `
    date,1. open,2. high,3. low,4. close,5. adjusted close,6. volume
    2024-01-12,1,1,1,21,10.5,9
    2024-01-15,1,1,1,21,10.75,9
    2024-01-16,1,1,1,21,11,9`],
  "initials and epoch milliseconds": [["file"], `
    v,vw,o,c,h,l,t,n
    900,1,1,10.5,1,1,1705035600000,5
    900,1,1,10.75,1,1,1705294800000,5
    900,1,1,11,1,1,1705381200000,5`],
  "a crypto exchange, with two times": [["BTC/USD"], `
    https://example.com
    unix,date,symbol,open,high,low,close,Volume BTC,Volume USD
    1705363200,2024-01-16 00:00:00,BTC/USD,1,1,1,11,9,9
    1705276800,2024-01-15 00:00:00,BTC/USD,1,1,1,10.75,9,9
    1705017600,2024-01-12 00:00:00,BTC/USD,1,1,1,10.5,9,9`],
  "MetaTrader": [["file"], `
    <DATE>\t<OPEN>\t<HIGH>\t<LOW>\t<CLOSE>\t<TICKVOL>\t<VOL>\t<SPREAD>
    2024.01.12\t1\t1\t1\t10.5\t9\t0\t2
    2024.01.15\t1\t1\t1\t10.75\t9\t0\t2
    2024.01.16\t1\t1\t1\t11\t9\t0\t2`],
  "a web page's table, pasted": [["file"], `
    Date\tOpen\tHigh\tLow\tClose*\tAdj Close**\tVolume
    Jan 16, 2024\t1\t1\t1\t22\t11.00\t1,200
    Jan 15, 2024\t0.24 Dividend
    Jan 15, 2024\t1\t1\t1\t22\t10.75\t1,200
    Jan 12, 2024\t1\t1\t1\t22\t10.50\t1,200
    *Close price adjusted for splits.`],
  "weekdays and ordinals": [["file"], `
    Date,Closing Price (GBP)
    "Friday, January 12th, 2024",£10.50
    "Monday, January 15th, 2024",£10.75
    "Tuesday, January 16th, 2024",£11.00`],
  "French, with month names": [["file"], `
    Date;Ouv.;Plus haut;Plus bas;Clôture;Volume
    ven. 12 janv. 2024;1;1;1;10,50 €;1 200
    lun. 15 janv. 2024;1;1;1;10,75 €;1 200
    mar. 16 janv. 2024;1;1;1;11,00 €;1 200`],
  "headings in two languages, and weekdays": [["000300"], `
    日期Date\t指数代码Index Code\t开盘Open\t收盘Close
    2024-01-12,五\t000300\t1\t10.5
    2024-01-15,一\t000300\t1\t10.75
    2024-01-16,二\t000300\t1\t11`],
  "a row of units under the fields": [["000001"], `
    Stkcd,Trddt,Clsprc
    没有单位,没有单位,元/股
    000001,2024-01-12,10.5
    000001,2024-01-15,10.75
    000001,2024-01-16,11`],
  "a sentence above columns parted by spaces": [["Mkt-RF", "SMB"], `
    This file was created by CMPT
    Mkt-RF SMB
    20240112 10.5 200
    20240115 10.75 201.5
    20240116 11 199`],
  "Japanese": [["file"], `
    日付,始値,高値,安値,終値,出来高,調整後終値
    2024年1月16日,1,1,1,22,9,11
    2024年1月15日,1,1,1,22,9,10.75
    2024年1月12日,1,1,1,22,9,10.5`],
  "Taiwan's exchange": [["9905"], `
    "113年01月 9905 示例 各日成交資訊"
    "日期","成交股數","開盤價","最高價","最低價","收盤價","漲跌價差",
    "113/01/12","1,200","1","1","1","10.50","+0.10",
    "113/01/15","1,200","1","1","1","10.75","+0.25",
    "113/01/16","1,200","1","1","1","11.00","+0.25",
    "說明:"`],
  "a Chinese fund's net values": [["file"], `
    净值日期,单位净值,累计净值,日增长率,申购状态
    2024-01-16,11,12,2.33%,开放
    2024-01-15,10.75,12,2.38%,开放
    2024-01-12,10.5,12,0.10%,开放`],
  "an index provider's disclaimer": [["WORLD Standard (Large+Mid Cap)"], `
    Index Level :,Net
    Currency :,USD

    Date,WORLD Standard (Large+Mid Cap)
    "Jan 12, 2024",10.500
    "Jan 15, 2024",10.750
    "Jan 16, 2024",11.000

    "Copyright 2024, all rights reserved."`],
};
