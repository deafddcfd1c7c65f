//! The words that say what a row or column is, in the common European languages and a few others.
//!
//! Every list is in the form that [`fold`] gives: lower case, without accents.

use lotplan_core::narrow;

/// Words with spaces between them.
#[derive(Clone, Copy)]
pub(crate) struct Words(pub &'static str);

pub(crate) const TOTAL: Words = Words(
    "total totals subtotal subtotals grandtotal sum summe gesamt gesamtsumme gesamtergebnis insgesamt ergebnis \
     zwischensumme totaal eindtotaal subtotaal totale totali totales totaux totalt somme somma soma suma summa \
     razem ogolem celkem yhteensa ialt osszesen итого всего ytd cumulative cumul average avg mean durchschnitt \
     mittelwert moyenne promedio gemiddelde 合計 合计 总计 總計 小計 小计 합계",
);
/// These name a total only if it adds up.
pub(crate) const ALL: Words = Words("all alle tous tout todos tutti overall combined");
const BESIDE_TOTAL: Words = Words("grand sub sous all general generale geral year annual overall");

/// What comes before the first period.
pub(crate) const OPENING: Words =
    Words("opening stock inventory hand backlog overdue past bestand anfangsbestand ruckstand voorraad");

pub(crate) const YEAR: Words = Words("year yr fy jahr annee an ano anno jaar ar rok vuosi год 年 年度");
const PERIOD: Words = Words(
    "period periods periode periodo per t time bucket date dates datum fecha dato day tag jour dia giorno dag \
     week weeks wk woche kw cw kalenderwoche semaine semana settimana uge uke vecka viikko tydzien tyden month months \
     monat mois mes mese maand manad maned kuukausi miesiac mesic quarter quartal trimestre okres obdobi zeitraum \
     дата месяц неделя период 日付 日期 月 月份 週 周 期間 期间",
);
const BESIDE_PERIOD: Words = Words(
    "no nr n num number index id of de fiscal calendar iso order due delivery ship start starting end ending \
     commencing planning invoice posting requested",
);

pub(crate) const PRODUCT: Words = Words(
    "item items sku product part article material artikel artikelnummer produkt produit reference producto \
     articulo prodotto articolo produto artigo products stockcode model modell style variant ean upc gtin barcode asin matnr товар артикул 品目 商品 产品",
);
pub(crate) const PLACE: Words = Words(
    "store shop retailer customer client location site region branch warehouse depot outlet series plant factory werk market country filiale kunde \
     standort magasin tienda cliente negozio loja winkel klant sklep магазин 店舗 门店",
);
/// Words that may follow those two in a heading: "Item no".
pub(crate) const BESIDE_ITEM: Words = Words("no nr n num number nummer numero id code codigo name");
const IDENTIFIER: Words = Words("id no nr index line row order invoice po auftrag commande  pedido");

pub(crate) const QUANTITY: Words = Words(
    "quantity qty demand forecast units volume pieces pcs menge bedarf anzahl stuck quantite qte demande prevision \
     cantidad demanda quantita domanda quantidade aantal vraag antal ilosc количество спрос 数量 需要 需求",
);
pub(crate) const REMARK: Words = Words(
    "note notes comment comments remark remarks description status bemerkung kommentar beschreibung commentaire \
     remarque comentario opmerking",
);
/// These name an item less well than its code does, but better than a place.
const DESCRIPTION: Words =
    Words("description title bezeichnung designation descripcion descricao descrizione omschrijving");
/// Products that are grouped so are still several.
const FAMILY: Words =
    Words("line group family category class type gruppe famille familia categoria linha grupo");
/// Headings of numbers that are no amounts.
pub(crate) const CONTACT: Words =
    Words("phone telephone tel telefon telefono telefone mobile fax zip postcode postal postalcode plz iban");
/// What a table may say of each series above its first period.
pub(crate) const SETTING: Words = Words(
    "year period periods cycle cost price lead size min max minimum maximum safety capacity setup holding code id",
);
/// What a heading may say of a period's number, besides the words for a quantity.
pub(crate) const MEASURE: Words =
    Words("fcst fcast fc plan planned budget actual actuals act sales est estimate prognose ist");
pub(crate) const PAGE: Words = Words("page seite pagina continued cont printed fortsetzung suite");
pub(crate) const STATUS: Words = Words("status state statut etat estado stato situacao zustand статус");
pub(crate) const CLOSED: Words = Words(
    "closed complete completed done finished fulfilled delivered shipped invoiced billed clsd geschlossen abgeschlossen erledigt \
     geliefert cloture cloturee ferme fermee livre livree cerrado entregado fechado encerrado chiuso evaso gesloten закрыт",
);
pub(crate) const CANCELLED: Words = Words(
    "cancelled canceled cancel cncl void voided deleted rejected storniert storno geloscht annule annulee cancelado cancelada \
     anulado annullato geannuleerd отменен",
);
/// Beside a word for closed, these say that a line is not.
pub(crate) const NOT_YET: Words = Words(
    "not non no partly partial partially part to be awaiting pending nicht teilweise partiellement parcial parcialmente",
);
/// A status under such a heading is not the line's own.
pub(crate) const OTHER_STATUS: Words = Words("payment financial credit approval customer zahlung");
/// Anything under such a heading cancels its line: "Cancelled at", "Reason for rejection".
pub(crate) const CANCELLATION: Words = Words("cancelled canceled cancellation rejection absagegrund");
/// Of several dates in a line, the one that demand falls on.
pub(crate) const DUE: Words =
    Words("due delivery requested required promised needed liefertermin lieferdatum livraison entrega");
pub(crate) const DAY: Words = Words("day tag jour dia giorno dag");
/// Lines that differ under such a heading are different numbers for one item, and must not be added up.
pub(crate) const VERSION: Words = Words("measure metric version scenario figure kennzahl variable attribute");
pub(crate) const RETURN: Words = Words("return returns refund retoure devolucion devolucao");
pub(crate) const YES: Words = Words("yes y x true ja oui si sim wahr vrai");
/// Parts of headings such as "QUANTITYORDERED" that are in no other list.
const GLUED: Words = Words("ordered sales stock price each open auftrags bestell liefer");
pub(crate) const UNIT: Words = Words(
    "pcs pc pieces piece units unit ea each stk stuck st kg g t tons tonnes lb lbs l litres liters m pallets cases \
     boxes k eur usd gbp",
);
/// What people and programs write where a number is missing.
const PLACEHOLDER: Words =
    Words("tbd tbc tba n/a n.a. na nan null none nil inf -inf infinity -infinity ∞ x xx xxx");

impl Words {
    pub fn has(self, word: &str) -> bool {
        self.0.contains(word) && self.0.split(' ').any(|known| known == word)
    }

    /// Whether any word of `text` is one of these.
    pub fn is_in(self, text: &str) -> bool {
        words(&fold(text)).any(|word| self.has(word))
    }

    /// As [`Self::is_in`], where words may run together: "OrderQty".
    pub fn is_in_heading(self, heading: &str) -> bool {
        self.is_in(&spaced(heading))
    }

    /// Whether `text` has one of these, and otherwise only the words in `beside`.
    fn is_all_of(self, text: &str, beside: &[Self]) -> bool {
        self.is_in(text)
            && words(&fold(text)).all(|word| self.has(word) || beside.iter().any(|list| list.has(word)))
    }

    /// Whether `heading` is one of these, as in "Store" or "Item no" but not "Item cost".
    pub fn heads(self, heading: &str) -> bool {
        self.is_all_of(&spaced(heading), &[BESIDE_ITEM])
    }
}

/// "Grand total", but not "Total Care shampoo".
pub(crate) fn is_total(text: &str) -> bool {
    TOTAL.is_all_of(text, &[BESIDE_TOTAL])
}

/// "Week no", but not "Cost per week" or "Year 2".
pub(crate) fn is_period_heading(text: &str) -> bool {
    let is_worded_so =
        |text: &str| PERIOD.is_all_of(text, &[BESIDE_PERIOD, YEAR]) || YEAR.is_all_of(text, &[BESIDE_PERIOD]);
    !text.contains(char::is_numeric) && is_worded_so(&spaced(text))
}

pub(crate) fn is_item_heading(text: &str) -> bool {
    PRODUCT.heads(text) || PLACE.heads(text)
}

/// How well a column under this heading names an item, from 0 for the best.
pub(crate) fn item_rank(heading: &str) -> u8 {
    let is_product = PRODUCT.is_in_heading(heading);
    let ranks = [
        PRODUCT.heads(heading),
        is_product && !FAMILY.is_in_heading(heading),
        DESCRIPTION.heads(heading),
        is_product,
        PLACE.heads(heading),
    ];
    ranks.iter().take_while(|is_so| !**is_so).count() as u8
}

pub(crate) const DESCRIPTION_RANK: u8 = 2;
/// The ranks below this are a product's.
pub(crate) const PLACE_RANK: u8 = 4;

pub(crate) fn is_identifier_heading(text: &str) -> bool {
    // An "Order" may be a quantity, and "Line 2" a series.
    let is_worded_so = IDENTIFIER.heads(text) && fold(text) != "order" && !text.contains(char::is_numeric);
    is_worded_so || matches!(text, "#" | "Unnamed: 0")
}

/// Whether this stands where a number should: `tbd`, `#N/A` or `?`.
pub(crate) fn is_placeholder(text: &str) -> bool {
    let is_formula_error =
        text.starts_with('#') && (text.ends_with(['!', '?', '#']) || text.starts_with("#N"));
    (text.len() > 1 && is_formula_error)
        || text.chars().all(|letter| letter == '?')
        || (text.len() < 10 && PLACEHOLDER.has(&fold(text)))
}

/// A heading with a space wherever known words run together.
fn spaced(heading: &str) -> String {
    const LISTS: [Words; 14] = [
        PRODUCT,
        PLACE,
        QUANTITY,
        PERIOD,
        YEAR,
        BESIDE_PERIOD,
        BESIDE_ITEM,
        IDENTIFIER,
        REMARK,
        STATUS,
        CONTACT,
        FAMILY,
        UNIT,
        GLUED,
    ];
    fn split(word: &str, most_parts: usize) -> Option<String> {
        let is_known = |part: &str| LISTS.iter().any(|list| list.has(part));
        if is_known(word) {
            return Some(word.to_owned());
        }
        // Shorter first parts would find words in any name.
        let cuts =
            (3..word.len().saturating_sub(1)).filter(|&cut| most_parts > 1 && word.is_char_boundary(cut));
        cuts.filter(|&cut| is_known(&word[..cut]))
            .find_map(|cut| Some(format!("{} {}", &word[..cut], split(&word[cut..], most_parts - 1)?)))
    }
    let whole = |word: &str| {
        (6..=24).contains(&word.len()).then(|| split(word, 3)).flatten().unwrap_or_else(|| word.to_owned())
    };
    words(&fold(heading)).map(whole).collect::<Vec<_>>().join(" ")
}

fn words(folded: &str) -> impl Iterator<Item = &str> {
    folded.split(|letter: char| !letter.is_alphabetic()).filter(|word| !word.is_empty())
}

/// Lower case, without accents.
pub(crate) fn fold(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    const ACCENTED: &[&str] = &[
        "aàáâãäåąă",
        "cçćč",
        "eèéêëęě",
        "iìíîï",
        "lł",
        "nñńň",
        "oòóôõöøő",
        "rř",
        "sśš",
        "uùúûüůű",
        "yý",
        "zźżž",
    ];
    let plain = |letter: char| {
        let family = ACCENTED.iter().find(|family| family.contains(letter));
        family.and_then(|family| family.chars().next()).unwrap_or(letter)
    };
    let letters = text.chars().map(narrow).flat_map(char::to_lowercase);
    letters.filter(|letter| !('\u{300}'..='\u{36f}').contains(letter)).map(plain).collect()
}
