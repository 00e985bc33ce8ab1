import type { Words } from "./words.ts";

export const polish: Words = {
  identifiers: { symbol: "kod", name: "nazwa" },
  prices: {
    close: "zamknięcie, kurs zamknięcia",
    price: "ostatnio, cena",
    other: "otwarcie, najwyższy, najniższy, wolumen",
  },
  holdings: { shares: "ilość, liczba", value: "wartość", weight: "waga, udział", currency: "waluta" },
  rows: { total: "razem", cash: "gotówka" },
  phrases: { transaction: "transakcji", buy: "kupno, zakup", sell: "sprzedaż", payment: "dywidenda, wpłata" },
};

export const russian: Words = {
  identifiers: { symbol: "тикер, код", name: "название, наименование" },
  prices: { date: "дата", close: "закрытие, цена закрытия", price: "цена", other: "открытие, объём" },
  holdings: { shares: "количество", value: "стоимость", weight: "доля, вес", price: "цена", currency: "валюта" },
  rows: { total: "итого, всего", cash: "денежные средства" },
  attributes: { sector: "сектор", industry: "отрасль", country: "страна" },
  phrases: { transaction: "сделки, операция, операции", buy: "покупка", sell: "продажа", index: "индекс" },
};

export const turkish: Words = {
  identifiers: { symbol: "sembol, fon kodu" },
  prices: { date: "tarih", close: "kapanış", price: "şimdi, fiyat" },
  holdings: { shares: "adet", price: "fiyat" },
  rows: { total: "toplam", cash: "nakit" },
  phrases: { buy: "alış", sell: "satış" },
};

export const finnish: Words = {
  prices: { date: "päivämäärä", close: "päätöskurssi" },
  holdings: { shares: "määrä", value: "markkina-arvo", currency: "valuutta" },
  phrases: { transaction: "tapahtumatyyppi", buy: "osto", sell: "myynti" },
};

export const hungarian: Words = { prices: { close: "záró" } };
