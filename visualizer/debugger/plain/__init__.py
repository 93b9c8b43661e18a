"""Stepping through max-flow code that was not written for Flowscope.

The code runs in a child process. `algorithm` and `process` are the parent's side. The other modules run in
the child and import nothing else of Flowscope's, so that the user's modules may have any name:

- `source` loads the file, and `calls` guesses how to call it;
- `tracer` runs a call line by line;
- `cells` reads numbers out of the program's variables, and `layouts` finds which of them are the flow;
- `probe` tries all this on small test networks, and settles on a `plan`;
- `steps` turns the changes that it sees into pushes, paths and relabels;
- `child` answers the parent's requests.
"""
