#let data = json(bytes(sys.inputs.data))

#set document(title: "Labels", author: data.lab)
#set text(font: json(bytes(sys.inputs.families)), size: 8pt, lang: "en")
#set page(width: 89mm, height: 36mm, margin: (x: 5mm, y: 4mm))

// Whatever it says, a line keeps to one line, so that a label keeps to one page.
#let one-line(words, ..style) = layout(room => {
  let letters = words.clusters()
  let shown = text(..style, words)
  while measure(shown).width > room.width {
    letters = letters.slice(0, calc.min(letters.len() - 1, 70))
    shown = text(..style, letters.join() + "…")
  }
  shown
})
// The code is never cut short, only made smaller.
#let whole(code) = layout(room => {
  let width = measure(text(size: 15pt, weight: "bold", code)).width
  text(size: 15pt * calc.min(1, 0.98 * room.width / width), weight: "bold", code)
})

#for label in data.labels {
  page(grid(
    columns: (24mm, 1fr), column-gutter: 5mm, rows: 28mm, align: horizon,
    image(bytes(label.qr), format: "svg", width: 24mm),
    stack(spacing: 1.7mm, whole(label.code), ..label.lines.map(one-line), one-line(data.lab, size: 6.5pt)),
  ))
}
