//! Each refusal for size names its limit.

use std::io::{Cursor, Write};

use lotplan_sheets::{Choices, MAX_FILE_BYTES, MAX_UNPACKED_BYTES, read_forecast};

fn refusal(file: &[u8]) -> String {
    read_forecast(file, &Choices::default()).unwrap_err().to_string()
}

#[test]
fn the_file() {
    assert_eq!(refusal(&vec![b'1'; MAX_FILE_BYTES + 1]), "The file is larger than the limit of 20 MB.");
}

#[test]
fn the_unpacked_workbook() {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    archive
        .start_file(
            "xl/sharedStrings.xml",
            zip::write::SimpleFileOptions::default().compression_level(Some(1)),
        )
        .unwrap();
    archive.write_all(&vec![b' '; MAX_UNPACKED_BYTES + 1]).unwrap();
    assert_eq!(
        refusal(&archive.finish().unwrap().into_inner()),
        "The workbook unpacks to more than the limit of 100 MB."
    );
}

#[test]
fn the_cells() {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    workbook.add_worksheet().write(1_000_000, 16_000, 1).unwrap();
    let text = format!("{}{}", "1,".repeat(2_001), "\n1,1".repeat(2_000));
    for file in [workbook.save_to_buffer().unwrap(), text.into_bytes()] {
        assert_eq!(refusal(&file), "The sheet's rows × columns exceed the limit of 4,000,000 cells.");
    }
}

#[test]
fn other_kinds_of_file() {
    assert!(refusal(b"\xd0\xcf\x11\xe0 an old or encrypted workbook").starts_with("This is not a text file"));
    assert!(refusal(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x01\x02").starts_with("This is not a text file"));
    assert!(refusal(b"PK\x03\x04 cut short").starts_with("The workbook cannot be read"));
}
