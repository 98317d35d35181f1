// A sortable table whose rows can be picked. The Python side is explorer/views/table.py.
const BATCH = 80 // rows are added as they scroll into view

function cell(kind, column, value) {
  const element = document.createElement(kind)
  element.className = column.kind
  if (kind === "th") {
    element.title = column.hint
    if (column.kind !== "swatch") element.appendChild(document.createElement("button")).textContent = column.title
  } else if (column.kind === "swatch") {
    element.appendChild(document.createElement("i")).style.background = value
  } else if (column.kind === "number") {
    const digits = {minimumFractionDigits: column.decimals, maximumFractionDigits: column.decimals}
    element.textContent = value?.toLocaleString("en", digits) ?? ""
  } else {
    element.textContent = element.title = value
  }
  return element
}

export function render({model}) {
  const holder = document.createElement("div")
  holder.className = "holder"
  holder.tabIndex = 0
  const table = holder.appendChild(document.createElement("table"))
  const [head, body] = [table.createTHead().insertRow(), table.createTBody()]
  const collator = new Intl.Collator(undefined, {numeric: true})
  let [content, order, picked, sorting] = [{columns: [], keys: []}, [], [], {}]

  const mark = () => {
    for (const row of body.rows) row.ariaSelected = picked.includes(content.keys[order[row.sectionRowIndex]])
  }
  const extendTo = (count) => {
    for (const at of order.slice(body.rows.length, count)) {
      body.insertRow().append(...content.columns.map((column) => cell("td", column, column.values[at])))
    }
    mark()
  }
  const reveal = () => {
    const position = order.findIndex((at) => content.keys[at] === picked.at(-1))
    extendTo(position + BATCH)
    body.rows[position]?.scrollIntoView({block: "nearest"})
  }
  const arrange = () => {
    const column = content.columns.find((each) => each.title === sorting.title)
    const compare = column?.kind === "number" ? (a, b) => (a ?? -Infinity) - (b ?? -Infinity) || 0 : collator.compare
    order = content.keys.map((_, at) => at)
    if (column) order.sort((a, b) => sorting.sign * compare(column.values[a], column.values[b]))
    for (const [i, heading] of [...head.cells].entries()) {
      heading.ariaSort = content.columns[i] !== column ? null : sorting.sign > 0 ? "ascending" : "descending"
    }
    body.replaceChildren()
    extendTo(BATCH)
  }
  const pick = (position, isAdding) => {
    const key = content.keys[order[position]]
    if (key === undefined) return
    const others = isAdding ? picked.filter((each) => each !== key) : []
    picked = picked.includes(key) && (isAdding || picked.length === 1) ? others : [...others, key]
    reveal()
    model.send_msg({picked, edition: content.edition})
  }
  const load = () => {
    content = JSON.parse(model.content)
    picked = model.picked
    head.replaceChildren(...content.columns.map((column) => cell("th", column)))
    arrange()
  }

  head.addEventListener("click", (event) => {
    const column = content.columns[event.target.closest("th")?.cellIndex]
    if (!column?.title) return
    const firstSign = column.kind === "number" ? -1 : 1
    sorting = {title: column.title, sign: sorting.title === column.title ? -sorting.sign : firstSign}
    arrange()
  })
  body.addEventListener("click", (event) => pick(event.target.closest("tr")?.sectionRowIndex, event.ctrlKey || event.metaKey))
  holder.addEventListener("keydown", (event) => {
    const move = {ArrowDown: 1, ArrowUp: -1}[event.key]
    if (!move) return
    event.preventDefault()
    pick(order.findIndex((at) => content.keys[at] === picked.at(-1)) + move, false)
  })
  holder.addEventListener("scroll", () => {
    if (holder.scrollHeight - holder.scrollTop < 2 * holder.clientHeight) extendTo(body.rows.length + BATCH)
  })
  model.on("content", load)
  model.on("picked", () => {
    picked = model.picked
    reveal()
  })
  load()
  return holder
}
