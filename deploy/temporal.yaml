# Temporal's dynamic settings. It wants the file, and Pre-Processor needs none changed.
{}
