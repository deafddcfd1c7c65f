//! The words in period labels, in lower case and without accents.

use super::Span;
use crate::words::Words;

/// Where an abbreviation fits two languages, the earlier one has it: "mar" is not Finnish November.
const MONTHS: &[&str] = &[
    "january february march april may june july august september october november december",
    "januar februar marz april mai juni juli august september oktober november dezember",
    "janner feber maerz/mrz/mrt/maart/marts - mei/maj - - augustus/augusti - - - desember",
    "januari februari - - - - - - - - - -",
    "janvier fevrier mars avril mai juin juillet aout septembre octobre novembre decembre",
    "enero febrero marzo abril mayo junio julio agosto septiembre/setiembre octubre noviembre diciembre",
    "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
    "janeiro fevereiro marco abril maio junho julho agosto setembro outubro novembro dezembro",
    "styczen/stycznia luty/lutego marzec/marca kwiecien/kwietnia maja czerwiec/czerwca lipiec/lipca \
     sierpien/sierpnia wrzesien/wrzesnia pazdziernika listopada grudzien/grudnia",
    "leden unor brezen duben kveten cerven/cvn cervenec/cvc srpen zari rijen listopad prosinec",
    "tammikuuta helmikuuta maaliskuuta huhtikuuta toukokuuta kesakuuta heinakuuta elokuuta syyskuuta \
     lokakuuta marraskuuta joulukuuta",
    "januar februar marcius aprilis majus junius julius augusztus szeptember oktober november december",
    "ianuarie februarie martie aprilie mai iunie iulie august septembrie octombrie noiembrie decembrie",
    "январь/января февраль/февраля марта апрель/апреля май/мая июнь/июня июль/июля августа \
     сентябрь/сентября октябрь/октября ноябрь/ноября декабрь/декабря",
];

const SPANS: &[(Span, Words)] = &[
    (
        Span::Week,
        Words(
            "w wk week kw cw ww woche sem semaine semana sett settimana uge uke vecka vko viikko tydzien tyden неделя нед 週 周 주",
        ),
    ),
    (Span::Quarter, Words("q qtr quarter quartal trim trimestre kv kwartaal kwartal квартал кв")),
    (Span::Date, Words("月 월")),
    (
        Span::Lettered,
        Words("p per period periode periodo t m month monat mois mes mese maand d day tag jour dia s v"),
    ),
    (Span::Year, Words("fy cy y yr year jahr annee ano anno h")),
];

/// Words that add nothing: "Monday 4th of January", "w/c 4 Jan", "2027年1月".
pub(super) const FILLER: Words = Words(
    "st nd rd th er of de del c e wc we ending commencing starting no nr am pm г 年 日 년 일 第 mon tue tues wed thu \
     thur thurs fri sat sun monday tuesday wednesday thursday friday saturday sunday mo di mi do fr sa so",
);

/// The month, from 1, that `word` names or abbreviates.
pub(super) fn month(word: &str) -> Option<u32> {
    let in_language =
        |names: &&str| names.split(' ').position(|forms| forms.split('/').any(|name| name.starts_with(word)));
    MONTHS
        .iter()
        .filter(|names| word.chars().count() >= 3 && names.contains(word))
        .find_map(in_language)
        .map(|index| index as u32 + 1)
}

pub(super) fn span(word: &str) -> Option<Span> {
    SPANS.iter().find(|(_, words)| words.has(word)).map(|(span, _)| *span)
}
