//! What the page teaches with, with no browser in it.
