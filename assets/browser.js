// What the page needs of the browser itself. The Python side is explorer/views/frame/browser.py.
const [TOKEN_KEY, VISITOR_KEY, THEME_KEY] = ["cliquescope-tab", "cliquescope-visitor", "cliquescope-theme"]
const [PING_MS, MOST_UNANSWERED, RETRY_MS] = [5000, 3, 1500]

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

function showOffline(isOffline) {
  const shown = document.querySelector(".connection-lost")
  if (!isOffline) shown?.remove()
  if (!isOffline || shown) return
  const bar = document.body.appendChild(document.createElement("div"))
  bar.className = "connection-lost"
  bar.setAttribute("role", "alert")
  bar.append("This page has lost its connection to Cliquescope, and keeps trying. If the program was stopped, start it again.")
}

// A new page asks for its work back, which is safer than patching one that has missed messages.
async function reloadOnceBack() {
  showOffline(true)
  const probe = [...document.scripts].map((script) => script.src).find((src) => src.startsWith(location.origin))
  const isBack = () => fetch(probe, {method: "HEAD", cache: "no-store", signal: AbortSignal.timeout(5000)})
    .then((answer) => answer.ok, () => false)
  do await new Promise((resolve) => setTimeout(resolve, RETRY_MS))
  while (!(await isBack()))
  location.reload()
}

// After a closed lid or a change of Wi-Fi, only sending shows that the connection has died.
function watchConnection(model, view) {
  let [unanswered, isLost] = [0, false]
  const timer = setInterval(() => {
    if (unanswered++ >= MOST_UNANSWERED) showOffline(true)
    model.send_msg({ping: true})
  }, PING_MS)
  model.on("msg:custom", () => {
    unanswered = 0
    if (!isLost) showOffline(false)
  })
  view.model.document.on_event("connection_lost", () => {
    if (isLost) return
    isLost = true
    clearInterval(timer)
    reloadOnceBack()
  })
}

// A new network or tab is a new entry, for Back and Forward; any other change rewrites the current one.
function keepHistory(model) {
  let [moves, hasMoved] = [0, true]
  addEventListener("popstate", ({state}) => {
    if (!state) return
    hasMoved = true
    model.send_msg({returned: state, moves: ++moves})
  })
  model.on("place", () => {
    const {work, tab, query} = model.place
    // News that crossed with Back or Forward is of a place since left, and would wipe out the entries ahead.
    if (model.place.moves !== moves) return
    const isNew = !hasMoved && history.state && (history.state.work !== work || history.state.tab !== tab)
    hasMoved = false
    history[isNew ? "pushState" : "replaceState"]({work, tab, query}, "", location.pathname + query)
  })
}

// A browser may refuse storage, as in another site's frame. The page then just remembers less.
function remembered(storage, key, value) {
  try {
    const earlier = window[storage].getItem(key)
    if (value !== undefined) window[storage].setItem(key, value)
    return earlier
  } catch {
    return null
  }
}

// On another machine than the server's, this secret is all that tells whose work is whose.
function visitorKey() {
  const key = remembered("localStorage", VISITOR_KEY) ?? crypto.getRandomValues(new Uint32Array(8)).join("-")
  remembered("localStorage", VISITOR_KEY, key)
  return key
}

// Bokeh takes in new data in several asynchronous steps, and a change of layout can make it paint in between.
function paintWholeDataOnly() {
  const view = Bokeh.require("models/renderers/glyph_renderer").GlyphRendererView.prototype
  const {set_data, _paint} = view
  view.set_data = async function (...given) {
    this.updatesUnderWay = (this.updatesUnderWay ?? 0) + 1
    try {
      await set_data.apply(this, given)
    } finally {
      this.updatesUnderWay--
    }
  }
  view._paint = function (...given) {
    if (this.updatesUnderWay) this.request_paint()
    else _paint.apply(this, given)
  }
}

function onKey(model, event) {
  const target = event.composedPath()[0]
  if (event.ctrlKey || event.metaKey || event.altKey) {
    const edit = !event.altKey && {z: event.shiftKey ? "redo" : "undo", y: "redo"}[event.key.toLowerCase()]
    if (model.keys.includes(edit) && !target.matches("input, textarea")) {
      event.preventDefault()
      model.send_msg({key: edit})
    }
    return
  }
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
  model.on("is_dark", () => remembered("localStorage", THEME_KEY, model.is_dark ? "dark" : "light"))
  model.on("msg:custom", ({name, bytes}) => name && save(name, bytes))
  keepHistory(model)
  watchConnection(model, view)
  paintWholeDataOnly()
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
  model.send_msg({
    arrived: remembered("sessionStorage", TOKEN_KEY, model.token) ?? "",
    place: history.state,
    visitor: visitorKey(),
    is_dark: remembered("localStorage", THEME_KEY) === "dark",
  })
}
