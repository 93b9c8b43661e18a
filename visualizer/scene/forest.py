"""The forest view: the flow-return forest, or the dynamic trees, with the other blocks of their panel."""

from typing import NamedTuple

from algorithms.core.network import Node
from algorithms.core.numbers import Num
from algorithms.core.views import Block, Mark, Panel, Role, Tinted, Tree
from visualizer.scene.scene import Scene


class TreeNode(NamedTuple):
    name: str
    role: Role
    lines: tuple[str, ...]  # its note, a clause a line
    fill: Num | None  # from -1 to 1: a bar, which is a debt if it is negative
    parent: int | None  # an index of ForestView.nodes; None for a root
    children: list[int]
    depth: int
    upward: bool  # the arc between it and its parent points to the parent
    carries: bool  # that arc belongs to this step
    node: Node | None  # the node of the network that it stands for
    highlight: Mark | None
    chosen: bool


class ForestView:
    """How to draw it: a tree for each of `roots`, and in it a box for each node with its name, lines and bar.

    Join each node to its parent by an arrow in the mark BRANCH, or CURRENT where it `carries` the step.
    Show `blocks` with the trees. If there are no trees, the blocks say why.
    """

    def __init__(self, scene: Scene, panel: Panel) -> None:
        """`views.source_of` gives the panel, and the state of which this is the scene."""
        self.scene = scene
        blocks = panel.build(scene.state, scene.lens)
        self.trees = [block for block in blocks if isinstance(block, Tree)]
        self.blocks: list[Block] = [block for block in blocks if not isinstance(block, Tree)]
        self.nodes: list[TreeNode] = []  # each one before its descendants
        self.roots: list[int] = []
        # Without recursion, since a tree may be as deep as the network is large.
        stack: list[tuple[Tree, int | None]] = [(tree, None) for tree in reversed(self.trees)]
        while stack:
            tree, parent = stack.pop()
            (self.roots if parent is None else self.nodes[parent].children).append(len(self.nodes))
            stack += [(child, len(self.nodes)) for child in reversed(tree.children)]
            self.nodes.append(self._node(tree, parent))

    def _node(self, tree: Tree, parent: int | None) -> TreeNode:
        rep, highlights = self.scene.state.rep, self.scene.highlights
        name, role = tree.text if isinstance(tree.text, Tinted) else Tinted(tree.text, "forest")
        v = None if tree.node is None else rep[tree.node]
        return TreeNode(
            name,
            role,
            tuple(filter(None, tree.note.split("; "))),
            tree.fill,
            parent,
            [],
            0 if parent is None else self.nodes[parent].depth + 1,
            tree.upward,
            tree.lit and parent is not None,
            v,
            next((mark for w, mark in highlights.nodes.items() if rep[w] == v), None),
            any(rep[w] == v for w in highlights.chosen_nodes),
        )
