//! Formulas as MathML: those of the traces, and those of the models.

use lotplan_classroom::{exercise, formulation, taught_models, typeset};

use crate::support::worked_examples;

/// The text of an element, having checked that its tags nest and that each script has its parts.
fn text_of(mathml: &str) -> String {
    let (mut open, mut text) = (vec![("", 0)], String::new());
    for piece in mathml.split('<').skip(1) {
        let (tag, content) = piece.split_once('>').unwrap();
        if let Some(closed) = tag.strip_prefix('/') {
            let (name, children) = open.pop().unwrap();
            let expected = match name {
                "mi" | "mn" | "mo" | "mtext" => 0,
                "msub" | "msup" => 2,
                "msubsup" => 3,
                "math" | "mrow" | "msqrt" => children,
                _ => panic!("{name} in {mathml}"),
            };
            assert_eq!((name, children, content), (closed, expected, ""), "{mathml}");
        } else {
            open.last_mut().unwrap().1 += 1;
            open.push((tag.split(' ').next().unwrap(), 0));
        }
        text += content;
    }
    assert_eq!(open, [("", 1)], "{mathml}");
    text
}

#[test]
fn words_are_upright_and_spaced_and_symbols_are_italic() {
    let set = |text| typeset(text).replace('\u{a0}', " ").replace("<math>", "").replace("</math>", "");
    assert_eq!(set("set-up + later holding"), "<mtext>set-up</mtext><mo>+</mo><mtext>later holding</mtext>");
    assert_eq!(set("To period 1,221.5"), "<mtext>To period </mtext><mn>1,221.5</mn>");
    assert_eq!(set("a run to λ"), "<mtext>a run to </mtext><mi>λ</mi>");
    assert_eq!(set("V_{ij}"), "<msub><mi>V</mi><mrow><mi>i</mi><mi>j</mi></mrow></msub>");
    assert_eq!(set("d_{0,3}"), "<msub><mi>d</mi><mrow><mn>0</mn><mo>,</mo><mn>3</mn></mrow></msub>");
    assert_eq!(
        set("I^{2}_{1}"),
        "<msubsup><mi>I</mi><mrow><mn>1</mn></mrow><mrow><mn>2</mn></mrow></msubsup>"
    );
    assert_eq!(set("j*"), "<msup><mi>j</mi><mrow><mtext>∗</mtext></mrow></msup>");
    assert_eq!(set("√(2 × K)"), "<msqrt><mn>2</mn><mo>×</mo><mi>K</mi></msqrt>");
}

#[test]
fn any_text_is_escaped_and_well_formed() {
    assert_eq!(text_of(&typeset("<b>\"R&D's\"</b>")), "&lt;b&gt;&quot;R&amp;D&#39;s&quot;&lt;/b&gt;");
    assert_eq!(text_of(&typeset("x_{1")), "x_{1");
    for odd in ["", " ", "_{}", "x_{}^{}_{}", "√(", "*", "}{", "1,", "é_{√(ü)}", &"x_{√(".repeat(50)]
    {
        text_of(&typeset(odd));
    }
}

#[test]
fn no_letter_or_digit_of_a_trace_is_lost() {
    let kept =
        |text: &str| text.replace('Σ', "").replace("&#39;", "").replace(|c: char| !c.is_alphanumeric(), "");
    for (_, _, trace) in worked_examples() {
        for step in trace.stages.iter().flat_map(|stage| &stage.steps) {
            let candidates = step.candidates.iter().flat_map(|option| [&option.label, &option.working]);
            for text in candidates.chain([&step.formula]) {
                let shown = text_of(&typeset(text));
                assert!(kept(&shown) == kept(text) && !shown.contains(['_', '^']), "{text} became {shown}");
            }
        }
    }
}

#[test]
fn each_symbol_is_used_and_each_input_has_a_row() {
    for model in taught_models() {
        let (paper, layout) = (formulation(model), exercise(model, 3, 0).layout());
        let lines: String = paper.lines.iter().map(|line| text_of(&line.mathml)).collect();
        assert!(!lines.contains(['_', '^', '{']), "{lines}");
        let added = layout.additions.iter().map(|addition| &addition.path);
        let paths: Vec<_> = layout.rows.iter().map(|row| &row.path).chain(added).collect();
        for symbol in &paper.symbols {
            assert!(lines.contains(text_of(&symbol.mathml).chars().next().unwrap()), "{symbol:?}");
            assert!(
                symbol.row.iter().all(|row| paths.iter().any(|path| path.starts_with(row))),
                "{symbol:?}"
            );
        }
    }
}
