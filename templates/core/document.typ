#let data = json(bytes(sys.inputs.data))
#let (ink, blue, grey, rule) = (rgb("#1c2733"), rgb("#14588f"), rgb("#566270"), rgb("#d5dbe1"))
#let tones = (good: rgb("#1d7a46"), warn: rgb("#8a5300"), bad: rgb("#b3261e"), busy: blue, quiet: grey)

#set document(title: data.title + " " + data.number, author: data.lab.name)
#set text(font: json(bytes(sys.inputs.families)), size: 8.5pt, fill: ink, lang: "en")
#set par(spacing: 0.8em)
#show regex("[≤≥]"): set text(font: "DejaVu Sans Mono", size: 1.1em, top-edge: 0.6em)
#set page(
  paper: "a4",
  margin: (x: 18mm, top: 16mm, bottom: 20mm),
  footer: context {
    set text(size: 7.5pt, fill: grey)
    line(length: 100%, stroke: 0.4pt + rule)
    grid(
      columns: (1fr, auto), gutter: 8pt,
      [#data.lab.name · #data.title #data.number],
      [Page #counter(page).display() of #counter(page).final().first()],
    )
  },
  header: if data.demo {
    align(center, text(size: 7.5pt, fill: tones.bad, weight: "bold")[DEMONSTRATION: SIMULATED DATA])
  },
)
#show heading: it => block(above: 1.5em, below: 0.7em, sticky: true, text(
  size: (11pt, 9.5pt, 8.5pt).at(it.level - 1), weight: "bold", fill: if it.level == 1 { blue } else { ink }, it.body,
))

// A long word with no space in it, such as a hash, may break anywhere.
// Zero-width spaces would do, but they end up in the fonts' maps, so that the PDF's text cannot be searched.
#let plain(words) = {
  show regex("\S{28,}"): found => found.text.clusters().map(box).join()
  words
}
#let cell(value) = if value.tone == none { plain(value.text) } else {
  text(fill: tones.at(value.tone), weight: "bold", value.text)
}

// The width of a figure's point and decimals in Noto Sans, so that a column's points can stand in line.
#let tail(value) = {
  let found = value.text.match(regex("\d(\.\d+)?$"))
  if found == none { none } else if found.captures.first() == none { 0em } else {
    0.268em + 0.572em * (found.captures.first().len() - 1)
  }
}
#let lined-up(item) = {
  let widest = item.right.enumerate().map(((n, is-figure)) => {
    let tails = if is-figure { item.rows.map(row => tail(row.at(n))).filter(width => width != none) } else { () }
    if tails != () and calc.max(..tails) - calc.min(..tails) < 2.6em { calc.max(..tails) }
  })
  for row in item.rows {
    row.zip(widest).map(((value, most)) => {
      let own = if most != none { tail(value) }
      if own == none or own == most { cell(value) } else { pad(right: most - own, cell(value)) }
    })
  }
}

#grid(
  columns: (auto, 1fr, auto), align: top,
  if data.logo != none { pad(right: 10pt, image(bytes(data.logo), height: 16mm, width: 32mm, fit: "contain")) },
  [
    #text(size: 12pt, weight: "bold", data.lab.name) \
    #text(fill: grey, (data.lab.address, data.lab.accreditation).filter(part => part != "").join("\n"))
  ],
  if data.qr != none { image(bytes(data.qr), format: "svg", width: 20mm) },
)
#block(width: 100%, stroke: (bottom: 1.2pt + blue), inset: (bottom: 7pt), above: 1em, grid(
  columns: (1fr, auto), align: bottom,
  text(size: 17pt, weight: "bold", fill: blue, data.title), text(size: 11pt, weight: "bold", data.number),
))

#for (place, item) in data.blocks.enumerate() {
  if item.kind == "heading" {
    heading(level: item.level, item.text)
  } else if item.kind == "text" and item.tone != none {
    let tone = tones.at(item.tone)
    block(width: 100%, inset: 7pt, fill: tone.lighten(92%), stroke: (left: 2pt + tone), plain(item.text))
  } else if item.kind == "text" {
    let words = par(if item.small { text(size: 7.5pt, fill: grey, plain(item.text)) } else { plain(item.text) })
    // A line under a heading does not end a page, or the heading would be parted from what it heads.
    let leads = place > 0 and data.blocks.at(place - 1).kind == "heading" and item.text.len() < 130
    if leads { block(sticky: true, words) } else { words }
  } else if item.kind == "facts" {
    // Nor do the few facts that stand between a heading and its table.
    let leads = place > 0 and data.blocks.at(place - 1).kind == "heading" and item.rows.len() <= 4
    block(sticky: leads and data.blocks.at(place + 1, default: item).kind == "table", grid(
      columns: (27mm, 1fr, 27mm, 1fr), column-gutter: 7pt, row-gutter: 6pt,
      ..item.rows.map(((label, value)) => (text(fill: grey, label), cell(value))).flatten(),
    ))
  } else if item.kind == "table" {
    set text(size: if item.columns.len() > 11 { 6pt } else if item.columns.len() > 7 { 7pt } else { 8.5pt })
    let wordy = item.longest.any(length => length > 40)
    // Headings wrap only where the page is too narrow for them all.
    let whole = item.longest.zip(item.columns).map(((length, name)) => calc.max(length, name.clusters().len()))
    let fits = whole.map(length => calc.max(length + 2, 8)).sum() <= (if whole.len() > 7 { 122 } else { 104 })
    table(
      columns: (if fits and not wordy { whole } else { item.longest }).map(length => {
        if wordy { if length > 40 { calc.sqrt(length) * 1fr } else { auto } } else { calc.max(length + 2, 8) * 1fr }
      }),
      align: (x, y) => (if item.right.at(x) { right } else { left }) + (if y == 0 { bottom } else { top }),
      stroke: (x, y) => (bottom: if y == 0 { 0.7pt + ink } else { 0.3pt + rule }),
      inset: (x, y) => (
        y: 3.4pt, right: 4pt, left: if fits and x > 0 and item.right.at(x - 1) and not item.right.at(x) { 9pt } else { 4pt },
      ),
      table.header(..item.columns.map(name => text(weight: "bold", name))),
      ..lined-up(item),
    )
  } else if item.kind == "grouped" {
    // Each column is as wide as its figures, and what is left over is shared out between the groups.
    let count = item.columns.len()
    let edges = item.groups.fold((0,), (found, group) => found + (found.last() + group.at(1),))
    set text(size: if count > 13 { 6.2pt } else if count > 11 { 6.6pt } else { 7.4pt })
    set par(leading: 0.4em)
    block(breakable: item.rows.len() > 30, layout(room => {
      let widest(words) = calc.max(0pt, ..words.map(word => measure(word).width))
      let widths = range(count).map(n => 4.5pt + calc.min(0.3 * room.width, widest(
        item.rows.map(row => cell(row.at(n))) + item.columns.at(n).split(" ").map(word => strong(word)),
      )))
      let spare = room.width - widths.sum()
      table(
        columns: widths.map(width => if spare > 0pt { width + spare / count } else { width / 1pt * 1fr }),
        align: (x, y) => (if x == 0 { left } else { right }) + (if y < 2 { bottom } else { top }),
        stroke: (x, y) => (
          bottom: if y == 1 { 0.7pt + ink } else { 0.3pt + rule }, left: if x > 0 and x in edges { 0.3pt + grey },
        ),
        inset: (x: 2pt, y: 2.6pt),
        table.header(
          ..item.groups.map(((name, span)) => table.cell(colspan: span, align: center, strong(plain(name)))),
          ..item.columns.map(name => strong(name)),
        ),
        ..item.rows.flatten().map(cell),
      )
    }))
  } else if item.kind == "contents" {
    text(size: 11pt, weight: "bold", fill: blue)[Contents]
    outline(title: none, depth: 2, indent: 1em)
  } else if item.kind == "figure" {
    block(breakable: false, above: 1.2em)[
      #text(size: 8pt, weight: "bold", item.text)
      #image(bytes(item.svg), format: "svg", width: 100%)
    ]
  } else if item.kind == "break" {
    pagebreak(weak: true)
  }
}

#if "lacks-characters" in sys.inputs {
  text(size: 7.5pt, fill: tones.bad)[An empty box stands for a character that the laboratory's fonts lack.]
}
#align(center, text(size: 7.5pt, fill: grey)[— End of #lower(data.title) #data.number —])
