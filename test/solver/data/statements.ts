/** Each holds 120 AAA worth 1,260, 5 BBB worth 1,000, and 300.50 in cash. */
// prettier-ignore
export const STATEMENTS = {
  "a summary above and lots under each position": `
    Account Summary
    Account,Net Account Value,Total Gain $,Cash Purchasing Power
    Example,2560.50,10,300.50

    Symbol,Last Price $,Change $,Quantity,Price Paid $,Value $
    AAA,10.50,0.1,120,9,1260.00
    01/05/2023,10.50,0.1,100,9,1050.00
    03/06/2023,10.50,0.1,20,9,210.00
    BBB,200.00,0.1,5,190,1000.00
    CASH,,,,,300.50
    TOTAL,,,,2030,2560.50
    Generated at Jan 22 2024 05:10 PM ET`,
  "two accounts, each with headings and a total": `
    "Positions for all accounts as of 01/22/2024"

    "Individual ...123"
    "Symbol","Description","Quantity","Price","Market Value"
    "AAA","AAA INC","100","$10.50","$1,050.00"
    "Cash & Cash Investments","--","--","--","$300.00"
    "Account Total","--","--","--","$1,350.00"

    "Roth IRA ...456"
    "Symbol","Description","Quantity","Price","Market Value"
    "AAA","AAA INC","20","$10.50","$210.00"
    "BBB","BBB INC","5","$200.00","$1,000.00"
    "Cash & Cash Investments","--","--","--","$0.50"
    "Account Total","--","--","--","$1,210.50"`,
  "a German bank, with the balance below": `
    Depotübersicht vom 22.01.2024
    Stück/Nom.;Bezeichnung;Kürzel;Aktueller Kurs;Währung;Wert in EUR;Kaufwert in EUR
    120;Aaa AG;AAA;10,50;EUR;1.260,00;1.000,00
    5;Bbb SE;BBB;200,00;EUR;1.000,00;900,00
    ;Depotwert;;;;2.260,00;1.900,00

    Kontostand;300,50 EUR`,
  "a British platform, in pence": `
    Client Name:,Example
    Stock value:,"2,260.00"
    Total cash:,300.50
    Total value:,"2,560.50"

    Code,Stock,Units held,Price (pence),Value (£),Cost (£)
    AAA,Aaa plc,120,"1,050.00","1,260.00","1,000.00"
    BBB,Bbb plc,5,"20,000.00","1,000.00",900.00
    ,Totals,,,"2,260.00","1,900.00"`,
  "a Chinese broker, with funds above": `
    币种\t余额\t可用\t参考市值\t资产
    人民币\t300.50\t200.00\t2260.00\t2560.50

    证券代码\t证券名称\t股票余额\t可用余额\t成本价\t市价\t市值
    ="AAA"\t示例\t120\t100\t9.000\t10.500\t1260.00
    ="BBB"\t示例\t5\t5\t190.000\t200.000\t1000.00`,
  "sections with subtotals": `
    Symbol,Name,Shares,Market Value
    Equities,,,
    AAA,Aaa Inc,120,1260
    Total Equities,,,1260
    Funds,,,
    BBB,Total Market Fund,5,1000
    Funds Total,,,1000
    USD,US Dollar,300.50,300.50
    ,,,2560.50`,
  "subtotals named after their assets": `
    Symbol,Quantity,Price,Value
    AAA,100,10.5,1050
    AAA,20,10.5,210
    AAA Total,120,10.5,1260
    BBB,5,200,1000
    BBB Total,5,200,1000
    CUR:USD,300.5,1,300.5`,
  "cost beside today's figures": `
    Ticker,Shares,Price (cost),Price (current),Value (cost),Value (current)
    AAA,120,9,10.5,1080,1260
    BBB,5,190,200,950,1000
    Cash,,,,,300.5`,
  "values in thousands": `
    Ticker,Shares,Market Value ($000)
    AAA,120,1.26
    BBB,5,1
    Cash,,0.3005`,
  "a value under an unknown heading": `
    Symbol,Shares,Price,Paid,Equity
    AAA,120,10.5,1080,1260
    BBB,5,200,950,1000
    Cash,,,,300.5`,
  "R's row numbers, with no heading": `
    "ticker","shares","value"
    "1","AAA",120,1260
    "2","BBB",5,1000
    "3","Cash",NA,300.5`,
  "a foreign currency totalled twice": `
    Currency,Symbol,Quantity,Close Price,Value
    EUR,AAA,120,8.4,1008
    EUR,,,,1008
    USD,Total,,,1260
    USD,BBB,5,200,1000
    USD,Total,,,1000
    USD,Total,,,2260

    Ending Cash,300.5`,
  "pending cash under another heading, and rows worth nothing": `
    Symbol,Quantity,Last Price Change,Current Value,Type
    AAA,120,+$0.10,$1260.00,Stocks / Options
    BBB,5,+$0.10,$1000.00,Stocks / Options
    Futures Positions Market Value,,,$0.00,
    ,,,$310.50,"Cash, MMF and BDP"
    Pending activity,,-$10.00,,`,
  "a rate to the base currency": `
    Symbol,AssetClass,CurrencyPrimary,FXRateToBase,Quantity,MarkPrice,PositionValue
    AAA,STK,USD,1,120,10.5,1260
    BBB,STK,GBP,1.25,5,160,800
    Cash,,USD,1,,,300.5`,
  "a fund's holdings": `
    Example Fund
    Fund Holdings as of,"Jan 22, 2024"
    Shares Outstanding,"1,000.00"
    Cash,"-"

    Ticker,Name,Sector,Asset Class,Market Value,Notional Value,Shares,Price
    AAA,AAA INC,Energy,Equity,"1,260.00","1,260.00",120.00,10.50
    BBB,BBB INC,Energy,Equity,"1,000.00","1,000.00",5.00,200.00
    USD,USD CASH,Cash and/or Derivatives,Cash,300.50,300.50,300.50,100.00`,
  "a statement with trades and performance before the positions": `
    Mark-to-Market Performance Summary,Header,Asset Category,Symbol,Prior Quantity,Current Quantity,Prior Price,Current Price,Mark-to-Market P/L Position
    Mark-to-Market Performance Summary,Data,Stocks,AAA,100,120,10,10.5,50
    Mark-to-Market Performance Summary,Data,Stocks,OLD,10,0,10,10.5,5
    Cash Report,Header,Currency Summary,Currency,Total,Securities
    Cash Report,Data,Starting Cash,Base Currency Summary,500,500
    Cash Report,Data,Ending Cash,Base Currency Summary,300.5,300.5
    Cash Report,Data,Ending Cash,EUR,100,100
    Open Positions,Header,DataDiscriminator,Asset Category,Currency,Symbol,Quantity,Close Price,Value
    Open Positions,Data,Summary,Stocks,USD,AAA,120,10.5,1260
    Open Positions,Data,Summary,Stocks,USD,BBB,5,200,1000
    Open Positions,Total,,Stocks,USD,,,,2260
    Trades,Header,DataDiscriminator,Asset Category,Currency,Symbol,Date/Time,Quantity,T. Price,Proceeds
    Trades,Data,Order,Stocks,USD,OLD,"2024-01-09, 10:00:00",-10,10.5,105
    Transfers,Header,Asset Category,Currency,Symbol,Date,Type,Direction,Qty,Xfer Price,Market Value,Cash Amount
    Transfers,Data,Stocks,USD,OLD,2024-01-02,ACATS,In,10,--,100,0`,
};
