import { serve } from '../../base/thread.js';
import { HELPER_TASKS, type HelperRequest } from './helper-tasks.js';

serve(({ name, input }: HelperRequest) => HELPER_TASKS[name](input as never));
