/**
 * The plug-in API: write a {@link beliefwire.api.Protocol} or a {@link beliefwire.api.Movement},
 * list it in {@code META-INF/services}, and give the jar to {@code --plugin}.
 *
 * <p>This package is the whole of Beliefwire's public Java API, and later releases only add to it.
 * Plug-ins implement {@code Protocol} and {@code Movement} with their nested interfaces; Beliefwire
 * implements the others.
 *
 * <p>For results to be repeatable, keep state in the object that {@code start} returns, draw from
 * {@link beliefwire.api.Self#random}, and use {@code StrictMath} for logarithms and powers.
 */
package beliefwire.api;
