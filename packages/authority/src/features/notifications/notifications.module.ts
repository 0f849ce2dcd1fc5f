import { Module } from '@nestjs/common';
import { StoreModule } from '../../store/store.module.js';
import { Notifications } from './notifications.js';
import { NotificationSender } from './sender.js';

/** Webhooks to approvers, and callbacks to the senders of access requests. */
@Module({
  imports: [StoreModule],
  providers: [Notifications, NotificationSender],
  exports: [Notifications],
})
export class NotificationsModule {}
