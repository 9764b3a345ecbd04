/**
 * The physics, as a plain library. Start at {@link org.dielmc.engine.Simulation}.
 *
 * <p>These words have one meaning each throughout the engine:
 *
 * <ul>
 *   <li>A <em>site</em> is a point of the lattice. As an {@code int} it is the index {@code (x * ny + y) * nz + z} into
 *       arrays over the box.
 *   <li>A <em>cell</em> is the same point as its three wrapped coordinates packed into one {@code int}, from which its
 *       neighbours are found without division. {@code Grid} converts between the two.
 *   <li>A <em>link</em> joins a site to the next along an axis. As an {@code int} it is {@code axis * sites + site}.
 *   <li>A <em>slot</em> is where a link lies in a field's array, which {@code FieldLayout} pads and orders for the
 *       vector kernels.
 *   <li>A <em>body</em> is a bead, a particle or an ion, numbered in that order.
 *   <li>A <em>turn</em> is one of the attempts that a move gets in a sweep. It usually stands for one body or chain.
 *   <li>A <em>rung</em> is one set of conditions on a replica-exchange ladder, and a <em>copy</em> is an independent ladder.
 *   <li>A <em>pilot</em> is a short run that is thrown away, from which a rung's fits and its mix of moves are found.
 *   <li>The <em>surrogate</em> is a cheap estimate of U_D, under which moves run between Poisson solves.
 *   <li>A <em>tile</em> is a part of a large box that one thread sweeps at a time.
 *   <li>A <em>halo</em> is the margin around a change, or a tile, that no other thread's halo may overlap.
 * </ul>
 */
package org.dielmc.engine;
