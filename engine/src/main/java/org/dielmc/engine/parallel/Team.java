package org.dielmc.engine.parallel;

/**
 * The threads that may help the current one. Work is cut into tasks by the system alone, and tasks that may run at once share
 * nothing that either writes. So no result depends on the team.
 */
public interface Team {
    Team ALONE = new Team() {
        @Override
        public int seats() {
            return 1;
        }

        @Override
        public void run(int tasks, Clashes clashes, Task task) {
            for (int i = 0; i < tasks; i++) {
                task.run(i, 0);
            }
        }
    };

    /** One of a numbered set. */
    @FunctionalInterface
    interface Task {
        /** No two tasks run at once in one seat, so a seat can have scratch space. */
        void run(int number, int seat);
    }

    /** Says which tasks must keep their order. */
    @FunctionalInterface
    interface Clashes {
        Clashes NONE = (earlier, later) -> false;

        boolean between(int earlier, int later);
    }

    /** Returns the team that this thread {@linkplain #lead leads}, or {@link #ALONE}. */
    static Team current() {
        return CurrentTeam.current();
    }

    /** Does some work on this thread, with this as its {@link #current} team. */
    default void lead(Runnable work) {
        CurrentTeam.during(this, work);
    }

    int seats();

    /** Returns once all tasks are done. Each begins after the earlier ones that it clashes with. */
    void run(int tasks, Clashes clashes, Task task);

    /** Returns once all tasks are done, in any order. */
    default void run(int tasks, Task task) {
        run(tasks, Clashes.NONE, task);
    }
}
