// What the page needs of the browser itself. The Python side is explorer/views/browser.py.
const TOKEN_KEY = "cliquescope-tab"

function save(name, bytes) {
  const link = document.createElement("a")
  link.href = URL.createObjectURL(new Blob([bytes]))
  link.download = name
  link.click()
  setTimeout(() => URL.revokeObjectURL(link.href), 60000)
}

function makeTooltip() {
  const box = document.body.appendChild(document.createElement("div"))
  box.className = "pointer-tooltip"
  box.setAttribute("role", "tooltip")
  box.hidden = true
  let [x, y] = [0, 0]
  const place = () => {
    const flip = (at, size, room) => (at + 14 + size > room ? at - 14 - size : at + 14)
    box.style.left = `${flip(x, box.offsetWidth, innerWidth)}px`
    box.style.top = `${flip(y, box.offsetHeight, innerHeight)}px`
  }
  addEventListener("pointermove", (event) => {
    [x, y] = [event.clientX, event.clientY]
    if (!box.hidden) place()
  }, true)
  return (lines) => {
    box.replaceChildren(...lines.map(([text, swatch]) => {
      const line = document.createElement("div")
      if (swatch) line.appendChild(document.createElement("i")).style.background = swatch
      line.append(text)
      return line
    }))
    box.hidden = lines.length === 0
    place()
  }
}

function showConnectionLost() {
  if (document.querySelector(".connection-lost")) return
  const bar = document.body.appendChild(document.createElement("div"))
  bar.className = "connection-lost"
  bar.setAttribute("role", "alert")
  bar.append("This page has lost its connection to Cliquescope. If the program was stopped, start it again and reload.")
  const reload = bar.appendChild(document.createElement("button"))
  reload.textContent = "Reload"
  reload.onclick = () => location.reload()
}

function onKey(model, event) {
  const target = event.composedPath()[0]
  if (event.ctrlKey || event.metaKey || event.altKey) return
  const takesArrows = target.matches("input, textarea, [role=combobox], [role=option], [role=menuitem], [role=tab]")
  const takesSpace = takesArrows || target.matches("button, a, summary, [role=button]")
  if (model.keys.includes(event.key) && !(event.key === " " ? takesSpace : takesArrows)) {
    event.preventDefault()
    event.stopPropagation()
    model.send_msg({key: event.key})
  }
}

export function render({model, view}) {
  const showTooltip = makeTooltip()
  model.on("tooltip", () => showTooltip(model.tooltip))
  model.on("query", () => history.replaceState(null, "", location.pathname + model.query))
  model.on("msg:custom", ({name, bytes}) => save(name, bytes))
  view.model.document.on_event("connection_lost", showConnectionLost)
  view.model.document.on_event("client_reconnected", () => document.querySelector(".connection-lost")?.remove())
  addEventListener("keydown", (event) => onKey(model, event), true)
  addEventListener("pagehide", () => model.send_msg({leaving: true}))
  addEventListener("click", (event) => {
    // A clicked tab would otherwise keep the arrow keys.
    if (event.detail) event.composedPath().find((node) => node.role === "tab")?.blur()
    const target = event.composedPath().find((node) => node.matches?.("[data-link], [data-lesson], [data-copy]"))
    if (target && !target.dataset.copy) {
      model.send_msg({...target.dataset})
    } else if (target) {
      // The clipboard is closed to pages served over plain HTTP to other machines; selecting still helps there.
      getSelection().selectAllChildren(target.closest("section").querySelector("pre"))
      navigator.clipboard?.writeText(target.dataset.copy).then(() => (target.textContent = "Copied"), () => {})
    }
  })

  // The token outlives a reload, is private to the tab, and never appears in a link.
  const earlier = sessionStorage.getItem(TOKEN_KEY) ?? ""
  sessionStorage.setItem(TOKEN_KEY, model.token)
  model.send_msg({arrived: earlier})
}
