//! Saving a chart as a picture.

use std::fmt;

use js_sys::{Promise, Uint8Array};
use leptos::prelude::document;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, CanvasRenderingContext2d, HtmlCanvasElement, HtmlImageElement, Url};

use super::files::{FileError, download};
use super::object_url;

/// A PNG has this many pixels to each of the chart's, to stay sharp on a slide.
const SHARPNESS: u32 = 3;

#[derive(Clone, Copy)]
pub enum Format {
    Svg,
    Png,
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Svg => "SVG",
            Self::Png => "PNG",
        })
    }
}

pub async fn save(title: &str, svg: &str, format: Format) -> Result<(), FileError> {
    // On the page a chart takes its ground from the theme; alone, it needs one of its own.
    let svg = svg.replacen('>', r#"><rect width="100%" height="100%" fill="white"/>"#, 1);
    match format {
        Format::Svg => download(title, "svg", svg.as_bytes()),
        Format::Png => download(title, "png", &to_png(&svg).await?),
    }
}

async fn to_png(svg: &str) -> Result<Vec<u8>, JsValue> {
    let (image, url) = (HtmlImageElement::new()?, object_url(svg.as_bytes(), "image/svg+xml")?);
    image.set_src(&url);
    JsFuture::from(image.decode()).await?;

    let canvas: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
    canvas.set_width(image.width() * SHARPNESS);
    canvas.set_height(image.height() * SHARPNESS);
    let context: CanvasRenderingContext2d = canvas.get_context("2d")?.ok_or("no canvas")?.unchecked_into();
    let (width, height) = (canvas.width().into(), canvas.height().into());
    context.draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, width, height)?;
    Url::revoke_object_url(&url)?;

    let encoded = Promise::new(&mut |resolve, reject| {
        if let Err(error) = canvas.to_blob(&resolve) {
            reject.call1(&JsValue::NULL, &error).ok();
        }
    });
    let blob: Blob = JsFuture::from(encoded).await?.dyn_into()?;
    Ok(Uint8Array::new(&JsFuture::from(blob.array_buffer()).await?).to_vec())
}
