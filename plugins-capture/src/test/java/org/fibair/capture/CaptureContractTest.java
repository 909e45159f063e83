package org.fibair.capture;

import java.util.List;
import org.fibair.api.channel.ChannelPlugin;
import org.fibair.testkit.ChannelContract;

class CaptureContractTest extends ChannelContract {
  @Override
  protected ChannelPlugin plugin() {
    return new CapturePlugin();
  }

  @Override
  protected List<String> settings() {
    return List.of("file = \"../testdata/captures/gaussian.npz\"");
  }

  @Override
  protected boolean replaysRecordings() {
    return true;
  }
}
