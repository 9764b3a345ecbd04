package org.dielmc.engine.parallel;

/** Which team each thread leads. */
final class CurrentTeam {
    private static final ThreadLocal<Team> LED = ThreadLocal.withInitial(() -> Team.ALONE);

    private CurrentTeam() {}

    static Team current() {
        return LED.get();
    }

    static void during(Team team, Runnable work) {
        Team before = LED.get();
        LED.set(team);
        try {
            work.run();
        } finally {
            LED.set(before);
        }
    }
}
