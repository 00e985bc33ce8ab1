import type { Words } from "./words.ts";

/** Simplified and traditional. */
export const chinese: Words = {
  identifiers: {
    symbol: "证券代码, 股票代码, 基金代码, 指数代码, 代码, 證券代號, 股票代號, 代號, 代碼, 股份代號, 成分券代码",
    name: "证券名称, 股票名称, 基金名称, 证券简称, 名称, 简称, 股票名稱, 名稱",
  },
  prices: {
    date: "日期, 交易日期, 净值日期, 交易日, 交易时间, 时间, 年月日, 年月",
    day: "日",
    month: "月, 月份",
    year: "年, 年份",
    adjusted: `复权收盘价, 前复权收盘价, 后复权收盘价, 收盘价(前复权), 收盘价(后复权), 复权价, 复权净值, 复权单位净值,
      调整后收盘价, 還原收盤價`,
    close: "收盘, 收盘价, 日收盘价, 收盘价格, 收盘点位, 收盤, 收盤價, 收市價, 收市价",
    price: "单位净值, 净值, 价格, 最新价, 现价, 淨值, 收市",
    level: "数值",
    return: "收益率, 日收益率, 月收益率, 回报率, 報酬率",
    other: `开盘, 开盘价, 最高, 最高价, 最低, 最低价, 成交量, 成交额, 成交金额, 前收盘, 前收盘价, 昨收, 涨跌, 涨跌额, 涨跌幅,
      换手率, 累计净值, 日增长率, 開盤價, 最高價, 最低價, 成交股數`,
    rowNumber: "序号",
  },
  holdings: {
    shares: `证券数量, 持仓数量, 股票余额, 股份余额, 当前持仓, 实际数量, 持股数量, 持有数量, 持有份额, 持仓量, 参考持股,
      拥股数量, 库存数量, 数量, 股数, 份额, 持仓, 股數, 庫存股數, 數量, 持有數量, 可用余额, 可卖数量`,
    value: "最新市值, 参考市值, 证券市值, 持仓市值, 股票市值, 市值, 持有金额, 參考市值",
    amount: "金额",
    weight: "权重, 仓位, 持仓占比, 仓位占比, 市值占比, 占比, 占净值比例, 比例, 權重, 持股權重, 比重",
    price: "当前价, 最新价, 市价, 现价, 参考市价, 市價, 現價",
    currency: "币种, 幣別",
    rate: "汇率, 匯率",
    type: "证券类别",
    side: "多空",
    action: "操作, 方向",
    asOf: "日期",
    activity: "成交日期, 发生日期, 买卖标志, 业务名称",
  },
  rows: {
    total: "合计, 总计, 小计, 汇总, 合計, 總計, 小計",
    balance: "资金余额, 余额, 可用资金, 可用金额, 可用",
    cash: "现金, 人民币, 资金, 現金",
  },
  attributes: { sector: "板块", industry: "行业, 所属行业, 產業", country: "国家", region: "地区" },
  phrases: {
    price: "收盘, 价格, 净值",
    return: "收益率, 報酬率",
    yield: "股息率",
    today: "市值, 最新, 当前, 现价, 市价, 現價",
    cost: "成本, 买入",
    transaction: "成交日期, 发生日期, 买卖标志, 业务名称, 成交编号",
    buy: "买入, 買進",
    sell: "卖出, 賣出",
    short: "空头, 空",
    derivative: "期权, 期货, 期貨",
    index: "指数, 指數, 汇率",
    interest: "利率",
    positions: "持仓",
  },
};

export const japanese: Words = {
  identifiers: { symbol: "銘柄コード, コード, ティッカー", name: "銘柄名, 銘柄" },
  prices: {
    date: "日付, 基準日",
    adjusted: "基準価額(分配金再投資), 基準価額(分配金再投資)(円), 分配金再投資基準価額, 調整後終値",
    close: "終値",
    price: "基準価額, 株価",
    other: "始値, 高値, 安値, 出来高, 純資産総額, 分配金",
  },
  holdings: {
    shares: "保有数量, 保有株数, 株数",
    value: "評価額, 時価評価額",
    weight: "構成比, 比率",
    price: "現在値",
    currency: "通貨",
    rate: "為替レート",
    action: "売買",
    activity: "約定日",
  },
  rows: { balance: "預り金" },
  attributes: { sector: "業種" },
  phrases: {
    today: "現在, 評価額",
    cost: "取得",
    transaction: "約定日, 受渡日",
    buy: "買付",
    sell: "売却, 売付",
    positions: "保有",
  },
};

export const korean: Words = {
  identifiers: { symbol: "종목코드, 티커", name: "종목명" },
  prices: {
    date: "날짜, 일자",
    adjusted: "수정종가, 수정주가",
    close: "종가",
    price: "현재가, 기준가",
    return: "수익률",
    other: "시가, 고가, 저가, 거래량",
  },
  holdings: {
    shares: "보유수량, 잔고수량, 수량",
    value: "평가금액",
    weight: "비중",
    price: "현재가",
    currency: "통화",
    rate: "환율",
  },
  rows: { total: "합계", balance: "예수금", cash: "현금" },
  attributes: { sector: "업종" },
  phrases: { today: "현재가, 평가금액", transaction: "거래일자", buy: "매수", sell: "매도" },
};

export const vietnamese: Words = { prices: { date: "ngày", close: "đóng cửa", price: "lần cuối" } };

export const indonesian: Words = { prices: { date: "tanggal", close: "penutupan", price: "terakhir" } };
