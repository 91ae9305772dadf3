package beliefwire.workbench.reproduce;

import org.jspecify.annotations.Nullable;

/**
 * What became of a claim.
 *
 * @param published the verdict of the paper's own tables, if they can give one
 */
record Finding(String source, String statement, Verdict ours, @Nullable Verdict published) {}
