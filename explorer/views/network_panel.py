"""The sidebar's Network section: pick, open or generate one."""

from functools import cached_property, partial
from typing import Any

from explorer.drawing.labels import shorten
from explorer.files.limits import BYTES
from explorer.sources import Source
from explorer.views import widgets as ui
from explorer.views.base import View
from explorer.views.network_dialogs import DetailsDialog, GenerateDialog, QuestionDialog
from explorer.workspace import opening
from explorer.workspace.sketching import SKETCHED
from explorer.workspace.state import Workspace


class NetworkPanel(View):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._sources: list[Source] = []
        self._picker = ui.select("Network", {}, self._pick, margin=(4, 0, 0, 0))
        upload = ui.file_button(
            "Open a file", partial(opening.open_files, workspace), max_file_size=BYTES.most
        )
        self._back = ui.button(
            "Back", lambda: opening.go_back(workspace), icon="arrow_back", variant="text", align="start"
        )
        self._dialogs = ui.column(gap=0, height=0, margin=(-6, 0, 0, 0))
        buttons = ui.row(
            upload,
            ui.button("Generate", lambda: self._generate.open()),
            ui.button("Details", lambda: self._details.open()),
            gap=6,
        )
        self._report = ui.text()
        self.layout = ui.column(
            ui.text(ui.tag("h2", "Network")), self._picker, buttons, self._report, self._back, self._dialogs
        )
        self.follow(self._show, "atlas", "upload", "trail", "problem", "question", "status")
        self.follow(self._ask, "question")

    def _added(self, dialog: Any) -> Any:
        self._dialogs.append(dialog)
        return dialog

    @cached_property
    def _generate(self) -> GenerateDialog:
        return self._added(GenerateDialog(self.workspace))

    @cached_property
    def _details(self) -> DetailsDialog:
        return self._added(DetailsDialog(self.workspace))

    @cached_property
    def _question(self) -> QuestionDialog:
        return self._added(QuestionDialog(self.workspace))

    def _ask(self) -> None:
        if self.workspace.question is not None:
            self._question.ask(*self.workspace.question)

    def _pick(self, index: int) -> None:
        opening.open_source(self.workspace, self._sources[index])

    def _show(self) -> None:
        workspace, current = self.workspace, self.workspace.source
        self._back.visible = bool(workspace.trail)
        if (
            current is None
            or workspace.jobs.is_running("open")
            or (workspace.status is not None and self._is_shown())
        ):
            return
        listed = [
            current if source.key == current.key else source
            for source in workspace.library.sources().values()
        ]
        own = [source for source in (workspace.upload, current) if source is not None and not source.key]
        self._sources = own[: 1 if own and own[0] is own[-1] else 2] + listed
        titles: dict[str, int] = {}
        for index, source in enumerate(self._sources):
            titles[source.title + " " * sum(title.rstrip() == source.title for title in titles)] = index
        self._picker.show(self._sources.index(current) if current in self._sources else None, options=titles)
        self._report.object = ui.quiet(shorten(" ".join(workspace.atlas.network.report.notes[:1]), 100))
        if workspace.trail:
            earlier = workspace.trail[-1]["atlas"].network.name
            self._back.label = (
                "Undo the last edit"
                if current.title.endswith(SKETCHED)
                else f"Back to {shorten(earlier, 30)}"
            )

    def _is_shown(self) -> bool:
        index = self._picker.value
        return index is not None and self._sources[index] is self.workspace.source
