import org.dielmc.analyzers.AveragingAnalyzer;
import org.dielmc.analyzers.lattice.FrameDecoder;
import org.dielmc.proto.ChainInfo;
import org.dielmc.proto.Snapshot;

/** The squared distance between a chain's ends, averaged over the chains. */
public final class EndToEnd extends AveragingAnalyzer {
    public EndToEnd() {
        super("end-to-end");
    }

    @Override
    protected FrameMeasurer frameMeasurer(FrameDecoder run) {
        var chains = run.manifest().getBodies().getChainsList();
        if (chains.isEmpty()) {
            throw new IllegalArgumentException("end-to-end needs a run with chains.");
        }
        return (frame, into) -> {
            Snapshot snapshot = frame.snapshot();
            double sum = 0;
            for (ChainInfo chain : chains) {
                int first = chain.getFirstBody();
                int last = first + chain.getLength() - 1;
                for (int axis = 0; axis < 3; axis++) {
                    double span = snapshot.getPositions(3 * last + axis) - snapshot.getPositions(3 * first + axis);
                    sum += span * span;
                }
            }
            into.observe("end_to_end2", "u^2", sum / chains.size());
        };
    }
}
