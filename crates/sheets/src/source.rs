//! An opened file: text, or a workbook whose sheets are read one at a time.

use crate::sheet::Sheet;
use crate::{Error, MAX_FILE_BYTES, text};

/// The names of a workbook's sheets, hidden ones last. A text file has none.
///
/// # Errors
/// If the file is over a limit, or is neither text nor a workbook.
pub fn sheet_names(bytes: &[u8]) -> Result<Vec<String>, Error> {
    Ok(Source::open(bytes)?.names())
}

/// Whether the text opens with `{`, in UTF-8 or UTF-16. Such a file is for `Scenario::from_bytes`.
pub fn is_json_object(bytes: &[u8]) -> bool {
    let is_mark_or_padding = |byte: &&u8| matches!(byte, 0 | 0xbb | 0xbf | 0xef | 0xfe | 0xff);
    bytes.iter().find(|byte| !byte.is_ascii_whitespace() && !is_mark_or_padding(byte)) == Some(&b'{')
}

pub(crate) enum Source<'a> {
    Text(text::Decoded<'a>),
    #[cfg(feature = "xlsx")]
    Workbook(Box<crate::xlsx::Workbook<'a>>),
}

impl<'a> Source<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, Error> {
        match bytes {
            _ if bytes.len() > MAX_FILE_BYTES => Err(Error::FileTooLarge),
            #[cfg(feature = "xlsx")]
            [b'P', b'K', 3, 4, ..] => Ok(Self::Workbook(Box::new(crate::xlsx::Workbook::unzip(bytes)?))),
            #[cfg(feature = "xlsx")]
            [0xd0, 0xcf, 0x11, 0xe0, ..] => {
                Ok(Self::Workbook(Box::new(crate::xlsx::Workbook::open_old(bytes)?)))
            }
            #[cfg(not(feature = "xlsx"))]
            [b'P', b'K', 3, 4, ..] => Err(Error::XlsxNotBuilt),
            _ => text::decode(bytes).map(Self::Text),
        }
    }

    pub fn names(&self) -> Vec<String> {
        match self {
            Self::Text(_) => Vec::new(),
            #[cfg(feature = "xlsx")]
            Self::Workbook(workbook) => workbook.names.clone(),
        }
    }

    /// The sheet at this place in [`Source::names`], or a text file's only one.
    pub fn sheet(&mut self, index: usize) -> Result<Sheet, Error> {
        match (self, index) {
            (Self::Text(decoded), _) => text::read(&decoded.text),
            #[cfg(feature = "xlsx")]
            (Self::Workbook(workbook), index) => workbook.sheet(index, usize::MAX),
        }
    }

    /// At least the first `size` rows and columns of that sheet, without loading a large one.
    pub fn corner(&mut self, index: usize, size: usize) -> Result<Sheet, Error> {
        match self {
            Self::Text(decoded) => {
                let end =
                    decoded.text.match_indices('\n').nth(size).map_or(decoded.text.len(), |(end, _)| end);
                text::read(&decoded.text[..end])
            }
            #[cfg(feature = "xlsx")]
            Self::Workbook(workbook) => workbook.sheet(index, size),
        }
    }

    /// Refuses a workbook whose sheets are too large to be read one after another.
    pub fn check_all_sheets(&self) -> Result<(), Error> {
        match self {
            Self::Text(_) => Ok(()),
            #[cfg(feature = "xlsx")]
            Self::Workbook(workbook) => workbook.check_all_sheets(),
        }
    }

    /// What was assumed about a text file's encoding.
    pub fn note(&self) -> Option<String> {
        match self {
            Self::Text(decoded) => {
                decoded.assumed.map(|name| format!("The file is not all Unicode; assumed {name}."))
            }
            #[cfg(feature = "xlsx")]
            Self::Workbook(_) => None,
        }
    }
}
