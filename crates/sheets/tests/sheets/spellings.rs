//! Numbers, periods and text as different programs and countries write them.

use crate::support::{assert_reads, read};

#[test]
fn numbers() {
    let spellings = [
        ("1,234.5", 1234.5),
        ("1.234,5", 1234.5),
        ("1\u{202f}234,5", 1234.5),
        ("1'234.5", 1234.5),
        ("12,34,567", 1_234_567.0),
        ("1.2E+03", 1200.0),
        ("１２．５", 12.5),
        ("$1,200.50", 1200.5),
        ("12,5 €", 12.5),
        ("(7)", -7.0),
        ("7-", -7.0),
        ("7%", 0.07),
        (".5", 0.5),
        ("0,125", 0.125),
        ("–", 0.0),
        ("$ -", 0.0),
    ];
    for (text, value) in spellings {
        assert_eq!(read(format!("Month\tQty\nJan\t{text}\nFeb\t1")).series[0].values, [value, 1.0], "{text}");
    }
}

#[test]
fn separators() {
    assert_reads(&[
        ("Bedarf\n950,5\n80,25\n12,0", "Bedarf: 950.5 80.25 12"),
        ("1,200\n950.5\n80", "Series 1: 1200 950.5 80"),
        ("1 200\n950\n2 100", "Series 1: 1200 950 2100"),
        ("1,100\n2,120\n3,140", "Series 1: 100 120 140"),
        ("Plan\n2027\nWeek,Qty\n14,100\n16\n17,120", "Qty: 100 0 120"),
        ("a,b\n10,20\n30,40", "a: 10 30; b: 20 40"),
        ("Jan;1,5\rFeb;2,5", "Series 1: 1.5 2.5"),
        ("Month, Qty\nJan, \"1,200.5\"\nFeb,  7", "Qty: 1200.5 7"),
        ("Month      Units sold\nJan 2027   1,200.5\nFeb 2027   7,000", "Units sold: 1200.5 7000"),
        ("Month Qty\nJan 5\nFeb 7", "Qty: 5 7"),
        (
            "Item,Jan,Feb\n5\" bolt; zinc,1,2\n\"two\nlines, \"\"quoted\"\"\",3,4",
            "5\" bolt; zinc: 1 2; two lines, \"quoted\": 3 4",
        ),
    ]);
}

/// Lines that are given out of order come back in this order only if each label was understood.
#[test]
fn period_labels() {
    let in_order = [
        ["January 2027", "Sept. 2027", "December 2027"],
        ["Jän", "Mrz", "Mai"],
        ["févr.", "juin", "août"],
        ["ene", "abr", "jun"],
        ["gen", "mag", "giu"],
        ["sty", "kwi", "cze"],
        ["mrt", "mei", "juni"],
        ["янв", "март", "май"],
        ["2026年12月", "2027年2月", "2027年10月"],
        ["2026-W52", "2027-W02", "2027-W10"],
        ["KW 52", "KW 2", "KW 10"],
        ["Q4 26", "Q1 27", "Q2 27"],
        ["FY26 Q4", "FY27 Q1", "FY27 Q2"],
        ["12/2026", "2/2027", "10/2027"],
        ["12.2026", "02.2027", "10.2027"],
        ["202612", "202702", "202710"],
        ["2026M12", "2027M02", "2027M10"],
        ["12/28/26", "1/4/27", "1/11/27"],
        ["28 Dec 2026", "Mon, Jan 4th, 2027", "11-Jan-27"],
        ["2026-12-28 00:00:00", "2027-01-04T00:00:00Z", "2027/01/11"],
    ];
    for [first, second, third] in in_order {
        let forecast = read(format!("Item;Period;Qty\nA;{second};2\nA;{first};1\nA;{third};3"));
        assert_eq!(forecast.periods, [first, second, third]);
    }
    // 1 January 2027 is 27 years and 7 leap days after serial number 36,526.
    assert_eq!(read("Date,Qty\n46388,1\n46447,2").periods, ["2027-01-01", "2027-03-01"]);
}

#[test]
fn encodings() {
    let name = |heading: &[u8]| read([b"Month;", heading, b"\nJan;1\nFeb;2"].concat()).series.remove(0).name;
    assert_eq!(name(b"St\xfcckzahl"), "Stückzahl");
    assert_eq!(name(b"\xcf\xf0\xee\xe3\xed\xee\xe7 \xf1\xef\xf0\xee\xf1\xe0"), "Прогноз спроса");
    assert_eq!(name(b"Pr\xc3\xa9vision d'\xe9t\xc3\xa9"), "Prévision d'été");
    let unmarked: Vec<u8> = "Month\tÉté\nJan\t1\nFeb\t2".encode_utf16().flat_map(u16::to_be_bytes).collect();
    assert_eq!(read(unmarked).series[0].name, "Été");
    assert_eq!(read(b"1\xa0200\n950").series[0].values, [1200.0, 950.0]);
}
